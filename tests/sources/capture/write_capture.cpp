// Writes a capture of a thermometer's I2C bus, for checks and measurements.
#include <cstdlib>

#include <iostream>
#include <stdexcept>
#include <string>

#include "sim/base/output_file.hpp"
#include "tests/sources/capture/writers.hpp"

int main(int argc, char** argv) try {
  using namespace segdrv;
  if (argc != 3) throw std::invalid_argument("usage: write_capture FILE.sr|.vcd|.csv SAMPLES");
  const std::string path = argv[1];
  const test::Waveform waveform = test::thermometer(std::stoll(argv[2]));
  OutputFile file(path);
  file.stream() << (path.ends_with(".vcd")   ? test::sigrok_vcd_of(waveform)
                    : path.ends_with(".csv") ? test::logic2_csv_of(waveform)
                                             : test::session_of(waveform));
  file.commit();
  return EXIT_SUCCESS;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return EXIT_FAILURE;
}
