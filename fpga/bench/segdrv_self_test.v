// What the board shows with no host, as steps for the bus master. On a GDC04212 the digits count
// 0123, 1234 and on to 9012; then one segment at a time walks the glass, and it all starts again.
// A larger glass has further digits, and a walker on every eighth line.
//
// For another glass, GLASS_LINES is its number of lines and GLASS_COUNT has the ten pictures of the
// count: line l of picture p is the nibble 64 * p + l, with COM0 in its top bit.
`default_nettype none

module segdrv_self_test #(
    parameter          THREE_WIRE  = 0,
    parameter          TWO_BYTE    = 0,
    parameter          HOLTEK      = 0,
    parameter          FIRST_SEG   = 0,
    parameter          SEG_COUNT   = 20,
    parameter          GLASS_LINES = 0,
    parameter [2559:0] GLASS_COUNT = 0
) (
    input wire clk_i,
    input wire reset_i,
    input wire tick_i,

    input  wire       ready_i,
    output reg        valid_o,
    output reg  [1:0] step_o,
    output wire [3:0] bits_o,

    output wire due_o  // Each time a picture has had its turn, from reset.
);

  `include "segdrv_bus_steps.vh"

  // Each picture is one transfer: display on, the first SEG pin's address, then the data.
  //
  // An HT1621 needs two, and each has a single 1 before its nibbles. The first has the rest of ID
  // 100, SYS EN, BIAS, LCD ON and three bits that are dropped. The second has the rest of ID 101.
  localparam [31:0] HOLTEK_ON = {2'b00, 9'h002, 9'h052, 9'h006, 3'b000};
  localparam [63:0] COMMANDS = HOLTEK != 0 ? {24'd0, HOLTEK_ON, 2'b01, FIRST_SEG[5:0]} :
                               TWO_BYTE != 0 ? {48'h81_0c_83, FIRST_SEG[7:0], 8'ha0} :
                                               {56'h7c_c8, FIRST_SEG[7:0]};
  localparam COMMAND_NIBBLES = HOLTEK != 0 || TWO_BYTE != 0 ? 10 : THREE_WIRE != 0 ? 4 : 6;
  localparam [5:0] SECOND_TRANSFER = -6'd2;

  // The glass has f, g, e and a point on a digit's first line, and a, b, c and d on its second.
  localparam [127:0] FONT = 128'hcf_ef_0e_eb_cb_c6_4f_6d_06_af;

  localparam LINE_BITS = GLASS_LINES != 0 ? 6 : 3;
  localparam LAST_PIXEL = 4 * (GLASS_LINES != 0 ? GLASS_LINES : 8) - 1;

  reg [13:0] timer_q;  // A picture stays for 0.4 s, or 0.5 s with the slower tick of an HT1621.
  reg walking_q;
  reg [LINE_BITS+1:0] picture_q;
  reg [5:0] line_q;  // The commands come before line 0, at the numbers just below 64.
  reg [3:0] digit_q;

  wire in_commands = &line_q[5:4];
  wire [3:0] command = COMMANDS[{~line_q[3:0], 2'b00}+:4];
  wire [3:0] digit = GLASS_LINES != 0 ? GLASS_COUNT[{picture_q[3:0], line_q, 2'b00}+:4] :
                                        FONT[{digit_q, ~line_q[0], 2'b00}+:4];
  wire walker_here = line_q[LINE_BITS-1:0] == picture_q[LINE_BITS+1:2];
  wire [3:0] walker = walker_here ? 4'b1000 >> picture_q[1:0] : 4'b0000;
  assign bits_o = step_o == BIT ? 4'b1000 : in_commands ? command : walking_q ? walker : digit;

  wire ack_due = THREE_WIRE == 0 && step_o == NIBBLE && line_q[0];
  wire between = HOLTEK != 0 && line_q == SECOND_TRANSFER;
  wire last_nibble = line_q == SEG_COUNT[5:0] - 6'd1 ||
                     HOLTEK != 0 && line_q == SECOND_TRANSFER - 6'd1;
  wire last_picture = picture_q == (walking_q ? LAST_PIXEL[LINE_BITS+1:0] : 9);
  assign due_o = tick_i && &timer_q;

  always @(posedge clk_i) begin
    if (tick_i) timer_q <= timer_q + 1'b1;
    if (reset_i) begin
      {timer_q, walking_q, picture_q} <= 0;
      if (HOLTEK != 0) line_q <= 6'd0;
      {valid_o, step_o} <= {1'b1, BEGIN};
    end else if (!valid_o) begin
      if (due_o) begin
        walking_q <= walking_q ^ last_picture;
        picture_q <= last_picture ? 0 : picture_q + 1'b1;
        {valid_o, step_o} <= {1'b1, BEGIN};
      end
    end else if (ready_i) begin
      if (step_o == BEGIN) begin
        if (!between) line_q <= -COMMAND_NIBBLES[5:0];
        digit_q <= picture_q[3:0];
        step_o  <= HOLTEK != 0 ? BIT : NIBBLE;
      end else if (step_o == END) begin
        if (between) step_o <= BEGIN;
        else valid_o <= 1'b0;
      end else if (HOLTEK != 0 && step_o == BIT) begin
        step_o <= NIBBLE;
      end else if (ack_due) begin
        step_o <= BIT;
      end else begin
        line_q <= line_q + 6'd1;
        if (!in_commands && line_q[0]) digit_q <= digit_q == 4'd9 ? 4'd0 : digit_q + 4'd1;
        step_o <= last_nibble ? END : NIBBLE;
      end
    end
  end

endmodule

`default_nettype wire
