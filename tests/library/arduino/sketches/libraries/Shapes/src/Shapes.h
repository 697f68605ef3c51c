#pragma once

extern const unsigned char kShapes[5];
