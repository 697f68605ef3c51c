// Where libraries look for it on boards other than AVR ones.
#pragma once

#include "avr/pgmspace.h"
