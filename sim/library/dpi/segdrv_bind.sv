// Puts a segdrv_checker into every segdrv_core of the design, with that core's own parameters.

bind segdrv_core segdrv_checker #(
    .CLK_HZ        (CLK_HZ),
    .THREE_WIRE    (THREE_WIRE),
    .TWO_BYTE      (TWO_BYTE),
    .ADDRESSES     (ADDRESSES),
    .FIRST_SEG     (FIRST_SEG),
    .SEG_COUNT     (SEG_COUNT),
    .HAS_INHB      (HAS_INHB),
    .HAS_READS     (HAS_READS),
    .HAS_SLOW_BLINK(HAS_SLOW_BLINK),
    .SDA_HOLD_NS   (SDA_HOLD_NS)
) u_segdrv_checker (.*);
