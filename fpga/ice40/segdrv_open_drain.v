// A pin that is pulled low or let go.
`default_nettype none

module segdrv_open_drain (
    inout  wire pin_io,
    input  wire pull_i,
    output wire level_o
);

  segdrv_tristate u_pin (
      .pin_io (pin_io),
      .drive_i(pull_i),
      .level_i(1'b0),
      .level_o(level_o)
  );

endmodule

`default_nettype wire
