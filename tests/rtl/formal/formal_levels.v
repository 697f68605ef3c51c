// At any time, the COM and SEG lines are all at 0, or all on one row of the table of drive levels.

`default_nettype none

module formal_levels #(
    parameter TWO_BYTE      = 0,
    parameter SEGS_ON_RAILS = 0   // At 1/2 bias a dark SEG line is at a rail, not in the middle.
) (
    input wire                     clk_i,
    input wire                     enable_i,
    input wire [3*`SEG_COUNT+11:0] levels_i,
    input wire [   `SEG_COUNT+3:0] select_i,
    input wire [             11:0] palette_i
);

  localparam LINES = `SEG_COUNT + 4;

  // The lines that are at each level.
  wire [LINES-1:0] at0, at2, at3, at4, at6;
  wire [3*LINES-1:0] from_palette;

  genvar i;
  generate
    for (i = 0; i < LINES; i = i + 1) begin : g_line
      localparam PAIR = i < 4 ? 0 : 6;
      wire [2:0] level = levels_i[3*i+:3];
      assign {at0[i], at2[i], at3[i]} = {level == 3'd0, level == 3'd2, level == 3'd3};
      assign {at4[i], at6[i]} = {level == 3'd4, level == 3'd6};
      assign from_palette[3*i+:3] = select_i[i] ? palette_i[PAIR+3+:3] : palette_i[PAIR+:3];
    end
  endgenerate

  localparam [LINES-1:0] COMS = 15;

  function fits(input [LINES-1:0] selected, idle, on, off);
    fits = &(COMS & (selected | idle) | ~COMS & (on | off));
  endfunction

  wire third_bias = fits(at0, at4, at6, at2) || fits(at6, at2, at0, at4);
  wire half_bias = TWO_BYTE == 0 && (fits(at0, at3, at6, SEGS_ON_RAILS != 0 ? at0 : at3) ||
                                     fits(at6, at3, at0, SEGS_ON_RAILS != 0 ? at6 : at3));
  wire static_bias = TWO_BYTE != 0 && (fits(at0, at0, at6, at0) || fits(at6, at6, at0, at6));
  wire driving = levels_i != 0;

  formal_property levels_are_legal (
      .clk_i   (clk_i),
      .enable_i(enable_i),
      .holds_i (!driving || third_bias || half_bias || static_bias),
      .cover_i (driving && !third_bias)
  );

  // A selected COM line is at a rail. 1/3 duty copies COM1 to COM3, and static duty COM0 to all.
  wire [3:0] rows = at0[3:0] | at6[3:0];
  wire one_row = rows == 1 || rows == 2 || rows == 4 || rows == 8;
  wire copied_rows = (TWO_BYTE != 0 && third_bias && rows == 'b1010) || static_bias;

  formal_property one_row_is_selected (
      .clk_i   (clk_i),
      .enable_i(enable_i),
      .holds_i (!driving || one_row || copied_rows),
      .cover_i (rows == 8)
  );

  formal_property palette_gives_levels (
      .clk_i   (clk_i),
      .enable_i(enable_i),
      .holds_i (from_palette == levels_i),
      .cover_i (driving)
  );

endmodule

`default_nettype wire
