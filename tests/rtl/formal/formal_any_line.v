// Lets the prover pick one COM or SEG line, and works out that line's level from its nibble of RAM.
// Proofs about this one level hold for every line, and cost the same for any number of lines.

`default_nettype none

module formal_any_line (
    input  wire                    clk_i,
    input  wire                    enable_i,
    input  wire [             8:0] choice_i,    // {is COM, COM number, SEG number}
    input  wire [4*`SEG_COUNT-1:0] ram_i,
    input  wire                    running_i,
    input  wire                    new_slot_i,
    input  wire [             1:0] next_row_i,
    input  wire [  `SEG_COUNT+3:0] select_i,
    input  wire [            11:0] palette_i,
    output wire                    is_com_o,
    output wire [             1:0] com_o,
    output wire [             3:0] nibble_o,    // COM0 in bit 0.
    output wire [             2:0] level_o
);

  reg [8:0] choice_q;
  always @(posedge clk_i) if (!enable_i) choice_q <= choice_i;

  assign {is_com_o, com_o} = choice_q[8:6];

  wire [`SEG_COUNT-1:0] seg = {{(`SEG_COUNT - 1) {1'b0}}, 1'b1} << choice_q[5:0];
  wire [`SEG_COUNT-1:0] com0, com1, com2, com3;

  assign {com0, com1, com2, com3} = ram_i;
  assign nibble_o = {|(com3 & seg), |(com2 & seg), |(com1 & seg), |(com0 & seg)};

  reg pixel_q;
  always @(posedge clk_i) if (new_slot_i) pixel_q <= nibble_o[next_row_i];

  formal_property follows_its_nibble (
      .clk_i   (clk_i),
      .enable_i(enable_i && running_i),
      .holds_i (pixel_q == |(select_i[`SEG_COUNT+3:4] & seg)),
      .cover_i (pixel_q)
  );

  wire [3:0] rows = select_i[3:0];
  wire [2:0] com_level = rows[com_o] ? palette_i[5:3] : palette_i[2:0];
  assign level_o = is_com_o ? com_level : pixel_q ? palette_i[11:9] : palette_i[8:6];

endmodule

`default_nettype wire
