// Carries out commands, and holds the settings. docs/holtek.md lists both.

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_holtek_commands #(
    parameter HAS_OSCI  = 1,
    parameter HAS_TIMER = 1
) (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       command_i,
    input  wire [7:0] code_i,
    // High for the clock of the command.
    output wire       switch_off_o,
    output wire       clear_timer_o,
    output wire       clear_watchdog_o,  // Counts only with clear_timer_o.
    // Settings
    output reg        system_on_o,
    output reg        lcd_on_o,
    output reg  [1:0] clock_source_o,
    output reg        third_bias_o,
    output reg  [1:0] commons_code_o,
    output reg  [1:0] timer_mode_o,      // Bit 0 is the time base, and bit 1 the watchdog.
    output reg  [2:0] timer_rate_o,
    output reg        irq_on_o,
    output reg        tone_on_o,
    output reg        tone_2k_o
);

  localparam [1:0] XTAL = 2'd1, RC = 2'd2, EXT = 2'd3;
  localparam [7:0] SYS_DIS = 8'b0000_0000, LCD_OFF = 8'b0000_0010;

  always @(posedge clk_i) begin
    if (rst_i) begin
      {system_on_o, lcd_on_o, third_bias_o, commons_code_o} <= 5'd0;
      {timer_mode_o, irq_on_o, tone_on_o, tone_2k_o} <= 5'd0;
      clock_source_o <= RC;
      timer_rate_o <= 3'd7;
    end else if (command_i) begin
      casez (code_i)
        SYS_DIS: if (clock_source_o != EXT) {system_on_o, lcd_on_o} <= 2'b00;
        8'b0000_0001: system_on_o <= 1'b1;  // SYS EN
        8'b0000_001?: lcd_on_o <= code_i[0];  // LCD OFF, LCD ON
        8'b0001_01??: clock_source_o <= XTAL;
        8'b0001_10??: clock_source_o <= RC;
        8'b0001_11??: if (HAS_OSCI != 0) clock_source_o <= EXT;
        8'b0010_????: {commons_code_o, third_bias_o} <= {code_i[3:2], code_i[0]};  // BIAS
        default: ;
      endcase

      if (HAS_TIMER != 0) begin
        casez (code_i)
          8'b0000_0100: timer_mode_o[0] <= 1'b0;  // TIMER DIS
          8'b0000_0101: timer_mode_o <= 2'b00;  // WDT DIS
          8'b0000_0110: timer_mode_o <= 2'b01;  // TIMER EN
          8'b0000_0111: timer_mode_o <= 2'b10;  // WDT EN
          8'b0000_100?: tone_on_o <= code_i[0];  // TONE OFF, TONE ON
          8'b01??_????: tone_2k_o <= code_i[5];  // TONE 4K, TONE 2K
          8'b100?_????: irq_on_o <= code_i[3];  // IRQ DIS, IRQ EN
          8'b101?_????: timer_rate_o <= code_i[2:0];  // F1 to F128
          default: ;  // No timer command.
        endcase
      end
    end
  end

  assign switch_off_o = command_i &&
                        (code_i == LCD_OFF || (code_i == SYS_DIS && clock_source_o != EXT));
  assign clear_timer_o = command_i && code_i[7:2] == 6'b0000_11;
  assign clear_watchdog_o = code_i[1];

endmodule

`default_nettype wire
