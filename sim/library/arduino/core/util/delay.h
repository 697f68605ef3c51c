#pragma once

void _delay_ms(double ms);
void _delay_us(double us);
