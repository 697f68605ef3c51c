// Sketches name variables `time`, `clock`, `index` or `y1`, which the host's C library declares
// unasked. If Arduino.h is the first header, this has it declare them under other names.
// Including <time.h> or <ctime> later brings back time() and clock(): see our headers of those
// names.
#pragma once

#include <stdint.h>

#if defined(__GLIBC__) && !defined(_TIME_H) && !defined(_MATH_H) && !defined(_STRINGS_H) && \
    __has_include(<bits/c++config.h>)

#ifndef __clang__
#pragma GCC diagnostic ignored "-Wbuiltin-declaration-mismatch"
#endif

#define SEGDRV_HIDING_TIME
#define time segdrv_hidden_time
#define clock segdrv_hidden_clock
#define index segdrv_hidden_index
#include <strings.h>
#include <time.h>
#undef time
#undef clock
#undef index

#define y0 segdrv_hidden_y0
#define y1 segdrv_hidden_y1
#include <math.h>
#undef y0
#undef y1

// These would include <time.h> later, and <segdrv/arduino.hpp> needs them.
#include <chrono>
#include <functional>
#include <memory>
#include <string>
#undef SEGDRV_HIDING_TIME
#define SEGDRV_HID_TIME

#endif
