// The board's end of `segdrv send`; docs/bench.md has the protocol. A request is one byte and gets
// one byte back, so nothing is left half done when the other end goes away.
`default_nettype none

module segdrv_serial_link #(
    parameter [127:0] PART     = "bu9796afs",
    parameter         SEG_PINS = 20,
    parameter         HAS_RD   = 0,
    parameter         RD_PIN   = 0
) (
    input  wire clk_i,
    input  wire reset_i,
    input  wire rx_i,
    output wire tx_o,

    output wire take_o,
    input  wire granted_i,
    input  wire stalled_i,
    output reg  inhb_o,
    output reg  external_o, // The bus master is on the header.

    output wire       measure_o,
    input  wire       measuring_i,
    output wire       next_line_o,
    input  wire [3:0] line_i,

    input  wire       ready_i,
    input  wire [3:0] seen_i,
    output wire       valid_o,
    output wire [1:0] step_o,
    output wire [3:0] bits_o
);

  localparam [3:0] NAME = 4'h8, STATUS = 4'h9, INHB = 4'hb;
  localparam [7:0] MEASURE = 8'ha1, TAKE = 8'ha5, HEADER = 8'ha6, REFUSED = 8'h21;
  localparam [7:0] ASK_FEATURES = 8'h91, ASK_MEASURING = 8'h92, ASK_LINE = 8'h93;
  localparam [7:0] ASK_PINS_LOW = 8'h94, ASK_PINS_HIGH = 8'h95;
`ifdef SEGDRV_HEADER_MASTER
  // The picture meter, the header, reads on RD, and RD on the header.
  localparam [3:0] FEATURES = {2'b11, HAS_RD != 0, HAS_RD != 0 && RD_PIN != 0};
`else
  localparam [3:0] FEATURES = {2'b10, HAS_RD != 0, 1'b0};
  wire unused_rd_pin = RD_PIN != 0;
`endif

  wire       received;
  wire [7:0] data;
  segdrv_uart_rx u_rx (
      .clk_i  (clk_i),
      .reset_i(reset_i),
      .rx_i   (rx_i),
      .valid_o(received),
      .data_o (data)
  );

  reg  [7:0] request_q;
  reg        acting_q;  // For one clock.
  reg        replying_q;
  wire [3:0] kind = request_q[7:4];
  wire       for_master = &kind[3:2];

  assign take_o = acting_q && request_q == TAKE;
  assign measure_o = acting_q && request_q == MEASURE;
  assign valid_o = acting_q && for_master;
  assign {step_o, bits_o} = request_q[5:0];

  reg [7:0] reply;
  always @* begin
    if (kind == NAME) reply = PART[{request_q[3:0], 3'b000}+:8];
    else if (!granted_i) reply = REFUSED;
    else if (request_q == ASK_FEATURES) reply = {kind, FEATURES};
    else if (request_q == ASK_MEASURING) reply = {kind, 3'b000, measuring_i};
    else if (request_q == ASK_LINE) reply = {kind, line_i};
    else if (request_q == ASK_PINS_LOW) reply = {kind, SEG_PINS[3:0]};
    else if (request_q == ASK_PINS_HIGH) reply = {kind, SEG_PINS[7:4]};
    else if (kind == STATUS) reply = {kind, 3'b000, stalled_i};
    else reply = {kind, for_master ? seen_i : request_q[3:0]};
  end

  wire tx_ready;
  wire reply_ready = replying_q && (ready_i || !granted_i);
  assign next_line_o = reply_ready && tx_ready && request_q == ASK_LINE;
  segdrv_uart_tx u_tx (
      .clk_i  (clk_i),
      .valid_i(reply_ready),
      .data_i (reply),
      .ready_o(tx_ready),
      .tx_o   (tx_o)
  );

  always @(posedge clk_i) begin
    // Text is no request, so a terminal or a modem probe on the port does no harm.
    acting_q <= received && data[7];
    if (received) request_q <= data;
    replying_q <= !reset_i && (acting_q || replying_q && !(reply_ready && tx_ready));

    if (take_o || !granted_i) inhb_o <= 1'b1;
    else if (acting_q && kind == INHB) inhb_o <= request_q[0];

    // It takes two requests, so that one stray byte cannot drive the pins against a host.
    if (take_o || !granted_i) external_o <= 1'b0;
    else if (acting_q && request_q == HEADER) external_o <= 1'b1;
  end

endmodule

`default_nettype wire
