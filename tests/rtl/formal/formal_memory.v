// The address stays in range and obeys ADSET, and RAM changes only on a complete nibble for this
// part.

`default_nettype none

module formal_memory (
    input wire                    clk_i,
    input wire                    enable_i,
    input wire                    rst_i,
    // Seen on the bus
    input wire                    nibble_i,
    input wire                    command_i,
    input wire [             7:0] bus_data_i,
    // The core
    input wire                    write_i,
    input wire [             3:0] data_i,
    input wire [             5:0] address_i,
    input wire [             1:0] register_i,
    input wire [4*`SEG_COUNT-1:0] ram_i        // The row of COM0 on top.
);

  reg [5:0] address_q;
  always @(posedge clk_i) address_q <= address_i;

  formal_property address_is_in_range (
      .clk_i   (clk_i),
      .enable_i(enable_i),
      .holds_i (address_i < `ADDRESSES && register_i <= (`HAS_READS != 0 ? 2'd2 : 2'd0)),
      .cover_i (address_q == `ADDRESSES - 1 && address_i == 6'd0)
  );

  generate
    if (`TWO_BYTE == 0) begin : g_one_byte
      wire adset = command_i && bus_data_i[6:5] == 2'b00;
      wire icset = command_i && bus_data_i[6:3] == 4'b1101;

      reg bit5_q, was_adset_q, c_q, had_register_q;
      reg [5:0] asked_q;

      always @(posedge clk_i) begin
        if (rst_i || (icset && bus_data_i[1])) bit5_q <= 1'b0;
        else if (icset) bit5_q <= `ADDRESSES > 32 && bus_data_i[2];

        was_adset_q    <= adset && !rst_i;
        c_q            <= bus_data_i[7];
        asked_q        <= {bit5_q, bus_data_i[4:0]};
        had_register_q <= register_i != 2'b00;
      end

      // The BU9797FUV's map has 24h and 25h only in its read mode, where C is 1.
      wire [1:0] named = `HAS_READS != 0 ? {asked_q == 6'h25, asked_q == 6'h24} : 2'b00;
      wire [1:0] register = c_q ? named : 2'b00;
      wire [5:0] address = asked_q < `ADDRESSES ? asked_q : 6'd0;

      formal_property adset_follows_the_map (
          .clk_i   (clk_i),
          .enable_i(enable_i && was_adset_q),
          .holds_i (address_i == address && register_i == register),
          .cover_i (`HAS_READS != 0 ? had_register_q && named != 2'b00 && !c_q : address != 6'd0)
      );
    end else begin : g_two_byte
      wire unused_command = &{command_i, bus_data_i[7:4]};
    end
  endgenerate

  formal_property writes_are_whole_nibbles (
      .clk_i   (clk_i),
      .enable_i(enable_i),
      .holds_i (write_i == nibble_i && (!write_i || data_i == bus_data_i[3:0])),
      .cover_i (write_i)
  );

  localparam N = `SEG_COUNT;

  wire [63:0] written = {63'd0, write_i} << address_i;
  wire [4*N-1:0] mask = {4{written[`FIRST_SEG+:N]}};
  wire [4*N-1:0] data = {{N{data_i[3]}}, {N{data_i[2]}}, {N{data_i[1]}}, {N{data_i[0]}}};
  wire unused_written = |written;

  reg [4*N-1:0] expected_q;
  reg wrote_q;

  always @(posedge clk_i) begin
    expected_q <= rst_i ? {(4 * N) {1'b0}} : ram_i & ~mask | data & mask;
    wrote_q    <= write_i;
  end

  formal_property ram_changes_only_by_writes (
      .clk_i   (clk_i),
      .enable_i(enable_i),
      .holds_i (ram_i == expected_q),
      .cover_i (wrote_q && ram_i != 0)
  );

endmodule

`default_nettype wire
