// Runs the sketch, unchanged, with a simulated sensor beside the display.
#include <Arduino.h>

#include <iostream>
#include <segdrv/arduino.hpp>

int main() try {
  segdrv::Display lcd("bu9796afs", "gdc04212");

  bool plugged_in = true;
  int bytes_read = 0;
  segdrv::Display::I2cTarget sensor;
  sensor.start = [&](bool /*read*/) {
    bytes_read = 0;
    return plugged_in;
  };
  sensor.read = [&]() -> uint8_t { return bytes_read++ == 0 ? 23 : 0x80; };  // 23.5 degrees
  lcd.add_i2c_target(0x48, sensor);

  segdrv::arduino::Board board(lcd);
  setup();
  board.run(loop, std::chrono::seconds(1));
  if (!lcd.expect_digits("  23")) return EXIT_FAILURE;

  plugged_in = false;
  board.run(loop, std::chrono::seconds(1));
  if (!lcd.expect_text("--")) return EXIT_FAILURE;

  for (const auto& warning : lcd.warnings()) std::cerr << warning.message << '\n';
  return lcd.warnings().empty() ? EXIT_SUCCESS : EXIT_FAILURE;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return EXIT_FAILURE;
}
