#pragma once

void cli();
void sei();
