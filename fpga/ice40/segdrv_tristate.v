// An input that can be driven too. Some Yosys versions mis-infer this from 1'bz.
`default_nettype none

module segdrv_tristate (
    inout  wire pin_io,
    input  wire drive_i,
    input  wire level_i,
    output wire level_o
);

  SB_IO #(
      .PIN_TYPE(6'b1010_01),  // Output with enable, and input; none of them registered.
      .PULLUP  (1'b1)         // nextpnr ignores the constraints' pull-up on a named SB_IO.
  ) u_io (
      .PACKAGE_PIN  (pin_io),
      .OUTPUT_ENABLE(drive_i),
      .D_OUT_0      (level_i),
      .D_IN_0       (level_o)
  );

endmodule

`default_nettype wire
