// Puts a checker into every segdrv_holtek_core of the design, with that core's own parameters.

bind segdrv_holtek_core segdrv_holtek_checker #(
    .FIRST_SEG(FIRST_SEG),
    .SEG_COUNT(SEG_COUNT),
    .HAS_READS(HAS_READS),
    .HAS_OSCI (HAS_OSCI),
    .HAS_TIMER(HAS_TIMER)
) u_segdrv_checker (.*);
