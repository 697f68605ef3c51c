// B0 to B11111111: every spelling of one to eight bits.
#pragma once

// Each macro names `digits`, and then all that can be made of it with up to that many more.
#define SEGDRV_BITS0(digits, value) B##digits = (value),
#define SEGDRV_BITS1(d, v) \
  SEGDRV_BITS0(d, v) SEGDRV_BITS0(d##0, 2 * (v)) SEGDRV_BITS0(d##1, 2 * (v) + 1)
#define SEGDRV_BITS2(d, v) \
  SEGDRV_BITS0(d, v) SEGDRV_BITS1(d##0, 2 * (v)) SEGDRV_BITS1(d##1, 2 * (v) + 1)
#define SEGDRV_BITS3(d, v) \
  SEGDRV_BITS0(d, v) SEGDRV_BITS2(d##0, 2 * (v)) SEGDRV_BITS2(d##1, 2 * (v) + 1)
#define SEGDRV_BITS4(d, v) \
  SEGDRV_BITS0(d, v) SEGDRV_BITS3(d##0, 2 * (v)) SEGDRV_BITS3(d##1, 2 * (v) + 1)
#define SEGDRV_BITS5(d, v) \
  SEGDRV_BITS0(d, v) SEGDRV_BITS4(d##0, 2 * (v)) SEGDRV_BITS4(d##1, 2 * (v) + 1)
#define SEGDRV_BITS6(d, v) \
  SEGDRV_BITS0(d, v) SEGDRV_BITS5(d##0, 2 * (v)) SEGDRV_BITS5(d##1, 2 * (v) + 1)
#define SEGDRV_BITS7(d, v) \
  SEGDRV_BITS0(d, v) SEGDRV_BITS6(d##0, 2 * (v)) SEGDRV_BITS6(d##1, 2 * (v) + 1)

enum { SEGDRV_BITS7(0, 0) SEGDRV_BITS7(1, 1) };
