// Libraries written on Windows or macOS often spell it this way.
#pragma once

#include "../Arduino.h"
