// The headers must be clean C99, whether or not anything in them is used.
#include "drivers.h"
