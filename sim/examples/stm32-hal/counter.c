#include "counter.h"

enum { ADDRESS = 0x3e << 1, RAM_START = 0x00, TRIALS = 3, TIMEOUT_MS = 10 };

HAL_StatusTypeDef counter_start(I2C_HandleTypeDef* i2c) {
  uint8_t reset_and_blank[] = {0xea, RAM_START, 0, 0, 0, 0};
  uint8_t display_on = 0x48;
  HAL_Delay(1);
  HAL_StatusTypeDef status = HAL_I2C_IsDeviceReady(i2c, ADDRESS, TRIALS, TIMEOUT_MS);
  if (status != HAL_OK) return status;
  status =
      HAL_I2C_Master_Transmit(i2c, ADDRESS, reset_and_blank, sizeof reset_and_blank, TIMEOUT_MS);
  if (status != HAL_OK) return status;
  return HAL_I2C_Master_Transmit(i2c, ADDRESS, &display_on, 1, TIMEOUT_MS);
}

/* Noise can cost a byte, so the frame gets a second try. */
HAL_StatusTypeDef counter_show(I2C_HandleTypeDef* i2c, unsigned count) {
  static const uint8_t digits[] = {0xaf, 0x06, 0x6d, 0x4f, 0xc6, 0xcb, 0xeb, 0x0e, 0xef, 0xcf};
  uint8_t frame[4];
  for (int place = 3; place >= 0; --place, count /= 10) frame[place] = digits[count % 10];

  HAL_StatusTypeDef status = HAL_ERROR;
  for (int attempt = 0; attempt < 2 && status != HAL_OK; ++attempt) {
    status = HAL_I2C_Mem_Write(i2c, ADDRESS, RAM_START, I2C_MEMADD_SIZE_8BIT, frame, sizeof frame,
                               TIMEOUT_MS);
  }
  return status;
}
