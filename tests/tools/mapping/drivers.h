// The exported headers, all in one file as a check that their names cannot clash.
#pragma once

#include "awkward.h"
#include "cgdk2.h"
#include "featherwing.h"
#include "gdc03849.h"
#include "gdc04212.h"
#include "lumex.h"
#include "meter.h"
#include "pdc.h"
#include "sixteen.h"
#include "sonoff.h"
#include "teatime.h"
#include "vim.h"
