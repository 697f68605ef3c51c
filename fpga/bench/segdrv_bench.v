// The bench aids, between the header and the core: a self-test and a serial link that share a bus
// master, and a meter of the picture. On the header that master talks to a real chip; the core
// still listens, and shows what the clone makes of the same traffic.
`default_nettype none

module segdrv_bench #(
    parameter [ 127:0] PART        = "bu9796afs",
    parameter          THREE_WIRE  = 0,
    parameter          TWO_BYTE    = 0,
    parameter          HOLTEK      = 0,
    parameter          HAS_RD      = 0,
    parameter          RD_PIN      = 0,
    parameter          FIRST_SEG   = 0,
    parameter          SEG_COUNT   = 20,
    parameter          SEG_PINS    = 20,
    parameter          GLASS_LINES = 0,
    parameter [2559:0] GLASS_COUNT = 0
) (
    input  wire clk_i,
    input  wire reset_i,
    input  wire tick_i,
    input  wire stalled_i,
    input  wire rx_i,
    output wire tx_o,

    input  wire [3:0] header_bus_i,  // {RD, CSB, SDA, SCL}
    output wire       host_o,        // The header has the bus.
    output wire       external_o,    // master_bus_o is to be put on the header.
    output wire [3:0] master_bus_o,
    output wire       listening_o,   // But for SDA.

    input wire                 frame_i,
    input wire [SEG_COUNT+3:0] pads_i,   // {SEG, COM}

    output wire       core_reset_o,
    output wire [3:0] core_bus_o,
    output wire       core_inhb_o,
    input  wire       core_sda_pull_i
);

  wire take, serial, picture_due;
  wire scl, sda, csb, rd;
  wire sda_line = sda && !core_sda_pull_i;
  assign master_bus_o = {rd, csb, sda, scl};

  reg [1:0] header_sda_q;
  always @(posedge clk_i) header_sda_q <= {header_sda_q[0], header_bus_i[1]};

  segdrv_bus_switch #(
      .THREE_WIRE(THREE_WIRE)
  ) u_switch (
      .clk_i        (clk_i),
      .reset_i      (reset_i),
      .serial_take_i(take),
      .timeout_i    (picture_due),
      .header_i     (external_o ? 4'b1111 : header_bus_i),
      .master_i     ({rd, csb, sda_line, scl}),
      .core_o       (core_bus_o),
      .host_o       (host_o),
      .serial_o     (serial),
      .restart_o    (core_reset_o)
  );

  wire ready, test_valid, link_valid;
  wire [1:0] test_step, link_step;
  wire [3:0] test_bits, link_bits, seen;

  // At 3 V an HT1621 wants 6.67 us for each phase of RD. A sixth of the rate gives it 8, and a
  // nibble still takes less time than its request.
  segdrv_bus_master #(
      .HAS_RD (HAS_RD),
      .SLOW_BY(HOLTEK != 0 ? 6 : 2)
  ) u_master (
      .clk_i      (clk_i),
      .reset_i    (core_reset_o),
      .slow_i     (external_o),
      .valid_i    (serial ? link_valid : test_valid),
      .step_i     (serial ? link_step : test_step),
      .bits_i     (serial ? link_bits : test_bits),
      .ready_o    (ready),
      .seen_o     (seen),
      .sda_i      (external_o ? header_sda_q[1] : sda_line),
      .scl_o      (scl),
      .sda_o      (sda),
      .csb_o      (csb),
      .rd_o       (rd),
      .listening_o(listening_o)
  );

  segdrv_self_test #(
      .THREE_WIRE (THREE_WIRE),
      .TWO_BYTE   (TWO_BYTE),
      .HOLTEK     (HOLTEK),
      .FIRST_SEG  (FIRST_SEG),
      .SEG_COUNT  (SEG_COUNT),
      .GLASS_LINES(GLASS_LINES),
      .GLASS_COUNT(GLASS_COUNT)
  ) u_self_test (
      .clk_i  (clk_i),
      .reset_i(core_reset_o),
      .tick_i (tick_i),
      .ready_i(ready),
      .valid_o(test_valid),
      .step_o (test_step),
      .bits_o (test_bits),
      .due_o  (picture_due)
  );

  wire measure, measuring, next_line;
  wire [3:0] line;

  segdrv_picture_meter #(
      .LINES(SEG_COUNT)
  ) u_meter (
      .clk_i   (clk_i),
      .reset_i (core_reset_o),
      .tick_i  (tick_i),
      .frame_i (frame_i),
      .com_i   (pads_i[3:0]),
      .seg_i   (pads_i[SEG_COUNT+3:4]),
      .start_i (measure),
      .busy_o  (measuring),
      .next_i  (next_line),
      .nibble_o(line)
  );

  segdrv_serial_link #(
      .PART    (PART),
      .SEG_PINS(SEG_PINS),
      .HAS_RD  (HAS_RD),
      .RD_PIN  (RD_PIN)
  ) u_link (
      .clk_i      (clk_i),
      .reset_i    (reset_i),
      .rx_i       (rx_i),
      .tx_o       (tx_o),
      .take_o     (take),
      .granted_i  (serial),
      .stalled_i  (stalled_i),
      .inhb_o     (core_inhb_o),
      .external_o (external_o),
      .measure_o  (measure),
      .measuring_i(measuring),
      .next_line_o(next_line),
      .line_i     (line),
      .ready_i    (ready),
      .seen_i     (seen),
      .valid_o    (link_valid),
      .step_o     (link_step),
      .bits_o     (link_bits)
  );

endmodule

`default_nettype wire
