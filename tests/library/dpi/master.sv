// A master for both buses. It counts clocks, so that one serves every clock rate and timescale.

module master #(
    parameter bit THREE_WIRE = 0,
    parameter int STEP       = 1   // Clocks from one edge to the next.
) (
    input  wire clk_i,
    input  wire sda_i,
    output bit  scl_o = !THREE_WIRE,
    output bit  sda_o = 1,
    output bit  csb_o = 1
);

  typedef bit [7:0] bytes_t[$];

  task automatic set(input bit scl, input bit sda);
    repeat (STEP) @(negedge clk_i);
    scl_o = scl;
    sda_o = sda;
  endtask

  task automatic clock_bit(input bit sent, output bit seen);
    set(0, sent);
    set(1, sent);
    seen = sda_i;
    set(0, sent);
  endtask

  // Sends each byte, and puts in its place what was on the line. So FFh reads a byte.
  task automatic transfer(inout bytes_t bytes);
    bit reads = (bytes[0] & 1) != 0;
    bit [7:0] sent, seen;
    bit line;
    set(!THREE_WIRE, THREE_WIRE);
    csb_o = 0;
    set(0, 0);
    foreach (bytes[n]) begin
      sent = bytes[n];
      for (int place = 7; place >= 0; place--) begin
        clock_bit(sent[place], line);
        seen[place] = line;
      end
      bytes[n] = seen;
      if (!THREE_WIRE) clock_bit(!reads || n == 0 || n == bytes.size() - 1, line);
    end
    set(0, 0);
    set(!THREE_WIRE, 0);
    set(!THREE_WIRE, 1);
    csb_o = 1;
  endtask

  // `hex` is as in a script: "7c ea c8".
  task automatic send(input string hex, output string seen);
    bytes_t bytes;
    string  digits;
    bytes.delete();
    for (int n = 0; n < hex.len(); n += 3) begin
      digits = hex.substr(n, n + 1);
      bytes.push_back(8'(digits.atohex()));
    end
    transfer(bytes);
    seen = "";
    foreach (bytes[n]) seen = {seen, $sformatf("%h", bytes[n])};
  endtask

endmodule
