// Tells a host's traffic on the header from noise, and delays the header for as long as that takes.
//
// A transfer is framed by SDA or CSB, whose level counts once it has lasted five samples. That is
// the core's own rule for a START, so the two agree on where a transfer begins.
`default_nettype none

module segdrv_host_detector #(
    parameter THREE_WIRE = 0
) (
    input wire clk_i,
    input wire reset_i,

    // Each is {RD, CSB, SDA, SCL}. A core that is reset in the clock after begins_o finds the
    // whole transfer on delayed_o.
    input  wire [3:0] header_i,
    output wire [3:0] delayed_o,

    output wire begins_o,  // A START, or the first clock after CSB's fall.
    output wire ends_o,    // A STOP, or CSB's rise.
    output wire clock_o,   // SCL has risen. A transfer's rises all come between those two.
    output wire low_o      // SCL is low at both ends of the delay.
);

  // Bit 0 may be metastable, so it feeds nothing but bit 1.
  reg [7:0] rd_q = 8'd0, csb_q = 8'd0, sda_q = 8'd0, scl_q = 8'd0;
  always @(posedge clk_i) begin
    rd_q  <= {rd_q[6:0], header_i[3]};
    csb_q <= {csb_q[6:0], header_i[2]};
    sda_q <= {sda_q[6:0], header_i[1]};
    scl_q <= {scl_q[6:0], header_i[0]};
  end
  assign delayed_o = {rd_q[7], csb_q[7], sda_q[7], scl_q[7]};

  // Edges, not levels: an unpowered host holds its lines low.
  wire [5:1] framing = THREE_WIRE != 0 ? csb_q[5:1] : sda_q[5:1];
  reg high_q = 1'b0;
  wire fell = high_q && ~|framing;
  wire rose = !high_q && &framing;

  reg unclocked_q;  // CSB has fallen, and SCL has not risen since.
  wire selected = fell || unclocked_q;
  wire clocked = |(scl_q[4:1] & ~scl_q[5:2]);

  always @(posedge clk_i) begin
    if (fell || rose) high_q <= rose;
    unclocked_q <= !reset_i && selected && !clocked && !rose;
  end

  assign begins_o = THREE_WIRE != 0 ? selected && clocked && !rose : fell && &scl_q[6:1];
  assign ends_o   = rose && (THREE_WIRE != 0 || &scl_q[6:1]);
  assign clock_o  = scl_q[5] && !scl_q[6];
  assign low_o    = !scl_q[7] && !scl_q[1];

endmodule

`default_nettype wire
