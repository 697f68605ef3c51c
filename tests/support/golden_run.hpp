// A session on the golden model, and the tests' own master (wave.hpp) as scripts to play on it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/observers/trace/describe.hpp"
#include "sim/part/catalogue.hpp"
#include "sim/session/session.hpp"

namespace segdrv::test {

class GoldenRun final : private RunListener {
 public:
  explicit GoldenRun(std::string_view part, const std::string& glass = "", Supply supply = {});

  /// A script, with `;` between statements as well as line ends.
  GoldenRun& play(std::string script);
  /// What is played from now on counts as captured: the clone's pull stays off the line.
  GoldenRun& as_capture(CaptureTraits traits = {});
  /// Ends the run and fills `result`.
  GoldenRun& finish();

  /// The warnings' codes in order of time, with a space between.
  [[nodiscard]] std::string codes() const;
  /// Throws unless there is exactly one warning of that code.
  [[nodiscard]] Warning warning(std::string_view code) const;

  [[nodiscard]] std::vector<std::string> decoded(std::size_t transfer) const {
    return describe(session.part(), transfers.at(transfer));
  }

  Session session;
  std::vector<Transfer> transfers;
  RunResult result;

 private:
  void on_transfer(const Transfer& transfer) override { transfers.push_back(transfer); }
};

/// " 00 00 00"
std::string repeated(std::string_view byte, int count);

/// A software reset, where the part has one, and zeros for the whole RAM.
std::string initialization(std::string_view part);

/// In nanoseconds. The defaults keep every limit with room to spare.
struct I2cWave {
  int low = 3000;
  int high = 3000;
  int hold = 500;  ///< Negative: SDA leads SCL's fall.
  int start_hold = 3000;
  int start_setup = 3000;
  int stop_setup = 3000;
  int bus_free = 3000;
  /// For edges that a target makes: its acknowledges and read data.
  int target_delay = 500;

  /// Statements for words such as "S 7c+ ea- S 7d+ r5a- P": START, a byte with or without an
  /// acknowledge on the line, a byte read from a target, STOP.
  [[nodiscard]] std::string script(const std::string& words) const;
};

struct ThreeWireWave {
  int low = 1000;
  int high = 1000;
  int setup = 500;  ///< Beyond `low`, SD changes while SCL is high.
  int csb_setup = 1000;
  int csb_hold = 2000;  ///< From the last rise of SCL.
  int csb_high = 1000;

  /// Statements for two windows that each carry `byte`.
  [[nodiscard]] std::string script(int byte) const;
};

}  // namespace segdrv::test
