/* A driver on the STM32 HAL: four digits on a GDC04212 glass behind a BU9796A. */
#ifndef COUNTER_H
#define COUNTER_H

#include "stm32f4xx_hal.h"

HAL_StatusTypeDef counter_start(I2C_HandleTypeDef* i2c);
HAL_StatusTypeDef counter_show(I2C_HandleTypeDef* i2c, unsigned count);

#endif
