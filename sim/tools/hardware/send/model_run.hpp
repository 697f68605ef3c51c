#pragma once

#include <functional>
#include <optional>
#include <ostream>
#include <string>

#include "sim/base/input_file.hpp"
#include "sim/reports/text_report.hpp"
#include "sim/session/session.hpp"
#include "sim/sources/script/statement.hpp"

namespace segdrv {

/// The golden model's side of a script that hardware plays too.
class ModelRun {
 public:
  /// The transfers, pictures and failed expectations go to `out` as they happen.
  ModelRun(const InputFile& file, const PartSpec& part, SessionOptions setup, std::ostream& out);

  Session& session() { return session_; }

  /// Passes on each statement, up to the first difference. Returns whether there was none.
  bool play_all(const std::function<void(const script::Statement&)>& play);
  /// Returns the simulated time that it took.
  Time play(const script::Statement& statement);
  /// That of an `expect` statement, yet to be judged.
  Expectation expectation(const script::Statement& statement);
  const RunResult& finish();

  /// The hardware differs from the model at that line, or with 0 at the end.
  void differ(std::int64_t line, const std::string& how);
  [[nodiscard]] bool differs() const { return !difference_.empty(); }
  /// Prints the verdict on that difference, and returns false.
  bool fail(std::ostream& out) const;

  void print_glass(const char* heading);
  void print_warnings();

 private:
  const InputFile& file_;
  std::ostream& out_;
  Session session_;
  TextReport events_;
  std::string difference_;
};

/// The clause of a verdict for so many expectations that no hardware could judge.
std::string describe_model_only(std::int64_t expectations);

}  // namespace segdrv
