// The host's <time.h>, with what host/free_names.h has held back.
#pragma GCC system_header

#include_next <time.h>

#ifdef SEGDRV_HID_TIME
#undef SEGDRV_HID_TIME
extern "C" time_t time(time_t*) noexcept;
extern "C" clock_t clock() noexcept;
#endif
