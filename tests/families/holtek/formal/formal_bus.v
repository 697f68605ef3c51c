// From any state, and without power-on reset, one sample of CS high is enough: from then on the
// core takes the bus as docs/holtek.md says. This module follows the pins, and nothing else.

`default_nettype none

module formal_bus (
    input wire       clk_i,
    input wire       rst_i,
    input wire [3:0] pins_i,         // CS, WR, RD, DATA
    // What the core does at the next edge
    input wire       command_i,
    input wire       set_address_i,
    input wire       write_i,
    input wire [8:0] bits_i,
    // Its reads
    input wire [1:0] read_row_i,
    input wire       data_i,
    input wire       data_oe_i
);

  // Three samples, the latest on the right. CS starts low, so that only a real sample counts.
  reg [11:0] samples_q = 12'd0;
  always @(posedge clk_i) samples_q <= rst_i ? 12'hfff : {samples_q[7:0], pins_i};

  wire cs, wr, rd, data, was_wr, was_rd;
  assign {cs, wr, rd, data} = samples_q[7:4];
  assign {was_wr, was_rd} = samples_q[10:9];
  wire unused_samples = ^{samples_q[11], samples_q[8]};

  // The bits of this window so far. After a whole command or nibble it steps back by as many.
  reg [3:0] count_q;
  reg [2:0] id_q;
  reg [7:0] bits_q;
  reg [1:0] position_q;
  reg driving_q, recovered_q = 1'b0, was_cut_short_q = 1'b0, was_reset_q = 1'b0;

  wire is_bit = wr && !was_wr;
  wire has_address = id_q == 3'b101 || (id_q == 3'b110 && `HAS_READS != 0);
  wire command = is_bit && id_q == 3'b100 && count_q == 4'd11;
  wire set_address = is_bit && has_address && count_q == 4'd8;
  wire write = is_bit && id_q == 3'b101 && count_q == 4'd12;
  wire rd_falls_in_data = !rd && was_rd && !cs && !is_bit && has_address && count_q >= 4'd9;
  wire read = rd_falls_in_data && `HAS_READS != 0;

  always @(posedge clk_i) begin
    if (wr != was_wr) driving_q <= 1'b0;
    if (is_bit) begin
      bits_q  <= {bits_q[6:0], data};
      count_q <= command ? 4'd3 : count_q == 4'd12 ? 4'd9 : count_q + 4'd1;
      if (count_q < 4'd3) id_q <= {id_q[1:0], data};
    end
    if (write) position_q <= 2'd0;
    if (read) {driving_q, position_q} <= {1'b1, position_q + 2'd1};
    if (cs || rst_i) {count_q, id_q, position_q, driving_q} <= 10'd0;

    if (cs) recovered_q <= 1'b1;
    if (cs && recovered_q && id_q == 3'b100 && count_q > 4'd3) was_cut_short_q <= 1'b1;
    if (rst_i) was_reset_q <= 1'b1;
  end

  wire [8:0] meant = command ? 9'h1fe : set_address ? 9'h01f : write ? 9'h00f : 9'h000;

  formal_property recovers_after_cs (
      .clk_i   (clk_i),
      .enable_i(recovered_q),
      .holds_i ({command_i, set_address_i, write_i} == {command, set_address, write} &&
                (bits_i & meant) == ({bits_q, data} & meant) && read_row_i == position_q),
      .cover_i (write && was_cut_short_q && !was_reset_q)
  );

  formal_property drives_only_in_a_read (
      .clk_i   (clk_i),
      .enable_i(recovered_q || was_reset_q),
      .holds_i (data_oe_i == driving_q && (data_oe_i || data_i)),
      .cover_i (`HAS_READS != 0 ? data_oe_i && !data_i && wr != was_wr : rd_falls_in_data)
  );

endmodule

`default_nettype wire
