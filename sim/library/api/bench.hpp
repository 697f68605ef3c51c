#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "segdrv/segdrv.hpp"
#include "sim/reports/report.hpp"
#include "sim/session/session.hpp"

namespace segdrv {

/// The session behind a `Display`. Whatever goes wrong in it leaves as an `Error`.
class Display::Bench {
 public:
  explicit Bench(const std::string& part_name);

  [[nodiscard]] const Part& part() const { return *part_; }
  /// Throws without one.
  [[nodiscard]] const Glass& glass() const;
  [[nodiscard]] const Engine& engine() const { return session_->engine(); }
  [[nodiscard]] State state() const;

  /// A session is built around these two, so each starts a new one.
  void set_glass(const std::string& name_or_path);
  void set_supply(Supply supply);
  void set_speed(double hz);
  void set_spi_mode(int mode);

  /// Runs something that drives pins or lets time pass.
  void act(const std::function<void(Host&)>& action);
  void warn(const std::string& code, const std::string& message);
  /// The settled run, which stands until the next action.
  const RunResult& look();

  void write_svg(const std::string& path);
  void write_html(const std::string& path);

  Time pin_time = 2 * kMicrosecond;

 private:
  void power_on();
  void require_unused(const std::string& what) const;
  void require_agreement() const;
  void write(const std::string& path,
             const std::function<void(std::ostream&, const RunResult&)>& writer);

  const Part* part_;
  SessionOptions options_;
  std::vector<std::string> glass_files_;
  double speed_hz_;
  int spi_mode_ = 0;

  std::unique_ptr<Report> html_;
  std::unique_ptr<Session> session_;
  bool used_ = false;
  std::optional<RunResult> settled_;
  std::optional<std::string> mismatch_;
};

inline constexpr const char* kRunTooLong = "a run may last at most 24 hours of simulated time";

[[noreturn]] inline void refuse(const std::string& cause) { throw Error(SEGDRV_ERROR, cause); }

}  // namespace segdrv
