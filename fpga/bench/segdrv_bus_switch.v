// Decides who has the core's bus: the self-test at first, the serial link when it asks, and a host
// on the header whenever it begins a transfer. Each change of hands resets the core, so a host
// finds the part as after power-on.
//
// A host keeps the bus only if it clocks a whole byte. Anything less was a loose wire or a board
// starting up, and the self-test begins again.
`default_nettype none

module segdrv_bus_switch #(
    parameter THREE_WIRE = 0
) (
    input wire clk_i,
    input wire reset_i,
    input wire serial_take_i,
    input wire timeout_i,  // Comes a while after restart_o.

    // Each is {RD, CSB, SDA, SCL}.
    input  wire [3:0] header_i,
    input  wire [3:0] master_i,
    output wire [3:0] core_o,

    output reg host_o,
    output reg serial_o,
    output reg restart_o
);

  wire [3:0] delayed;
  wire host_begins, host_ends, host_clock, scl_low;

  segdrv_host_detector #(
      .THREE_WIRE(THREE_WIRE)
  ) u_detector (
      .clk_i    (clk_i),
      .reset_i  (reset_i),
      .header_i (header_i),
      .delayed_o(delayed),
      .begins_o (host_begins),
      .ends_o   (host_ends),
      .clock_o  (host_clock),
      .low_o    (scl_low)
  );

  // The delay would make ACKs late, so I2C drops it while SCL is low for the first time.
  reg caught_up_q;
  assign core_o = !host_o ? master_i : caught_up_q ? header_i : delayed;

  reg [3:0] clocks_q;
  wire proven = host_o && clocks_q[3];
  wire host_takes = host_begins && !proven;
  wire false_alarm = host_o && !proven && (host_ends || timeout_i && !restart_o);

  always @(posedge clk_i) begin
    caught_up_q <= THREE_WIRE == 0 && host_o && !restart_o && (caught_up_q || scl_low);

    if (host_takes) clocks_q <= 4'd0;
    else if (host_clock && !clocks_q[3]) clocks_q <= clocks_q + 4'd1;

    if (reset_i) {host_o, serial_o, restart_o} <= 3'b001;
    else if (host_takes) {host_o, serial_o, restart_o} <= 3'b101;
    else if (serial_take_i) {host_o, serial_o, restart_o} <= 3'b011;
    else if (false_alarm) {host_o, serial_o, restart_o} <= 3'b001;
    else restart_o <= 1'b0;
  end

endmodule

`default_nettype wire
