// The 24 MHz clock: made from a board's oscillator by the PLL, or straight from the pin.
`default_nettype none

module segdrv_clock #(
    // "PAD" where the oscillator sits on the PLL's own pin, "CORE" where it does not, or "NONE".
    parameter [31:0] PLL      = "PAD",
    // {DIVR, DIVF, DIVQ, FILTER_RANGE}. The default is from `icepll -i 12 -o 24`.
    parameter [16:0] SETTINGS = {4'd0, 7'd63, 3'd5, 3'd1}
) (
    input  wire pin_i,
    output wire clk_o,
    output wire locked_o
);

  // The oscillator's rate * (DIVF + 1) / (DIVR + 1) / 2^DIVQ.
  localparam [3:0] DIVR = SETTINGS[16:13];
  localparam [6:0] DIVF = SETTINGS[12:6];
  localparam [2:0] DIVQ = SETTINGS[5:3];
  localparam [2:0] FILTER_RANGE = SETTINGS[2:0];

  generate
    if (PLL == "PAD") begin : g_pad
      SB_PLL40_PAD #(
          .FEEDBACK_PATH("SIMPLE"),
          .DIVR         (DIVR),
          .DIVF         (DIVF),
          .DIVQ         (DIVQ),
          .FILTER_RANGE (FILTER_RANGE)
      ) u_pll (
          .PACKAGEPIN  (pin_i),
          .PLLOUTGLOBAL(clk_o),
          .LOCK        (locked_o),
          .RESETB      (1'b1),
          .BYPASS      (1'b0)
      );
    end else if (PLL == "CORE") begin : g_core
      SB_PLL40_CORE #(
          .FEEDBACK_PATH("SIMPLE"),
          .DIVR         (DIVR),
          .DIVF         (DIVF),
          .DIVQ         (DIVQ),
          .FILTER_RANGE (FILTER_RANGE)
      ) u_pll (
          .REFERENCECLK(pin_i),
          .PLLOUTGLOBAL(clk_o),
          .LOCK        (locked_o),
          .RESETB      (1'b1),
          .BYPASS      (1'b0)
      );
    end else begin : g_none
      assign clk_o    = pin_i;
      assign locked_o = 1'b1;
    end
  endgenerate

endmodule

`default_nettype wire
