#include "sim/tools/hardware/send/model_run.hpp"

#include <fmt/core.h>

#include "sim/base/text.hpp"
#include "sim/observers/glass/drawing.hpp"
#include "sim/session/script_player.hpp"
#include "sim/sources/script/script.hpp"

namespace segdrv {

ModelRun::ModelRun(const InputFile& file, const PartSpec& part, SessionOptions setup,
                   std::ostream& out)
    : file_(file),
      out_(out),
      session_(part, std::move(setup)),
      events_(out, part, session_.glass(), false) {
  session_.add_listener(events_);
}

bool ModelRun::play_all(const std::function<void(const script::Statement&)>& play) {
  script::for_each_statement(file_, [&](const script::Statement& statement) {
    if (!differs()) play(statement);
  });
  return !differs();
}

Time ModelRun::play(const script::Statement& statement) {
  const Time start = session_.bus().now();
  play_statement(file_, statement, session_);
  session_.catch_up();  // Has it printed before the hardware is heard.
  out_.flush();
  return session_.bus().now() - start;
}

Expectation ModelRun::expectation(const script::Statement& statement) {
  const auto& expect = std::get<script::Expect>(statement.action);
  return {file_.name(), statement.line, session_.bus().now(), std::string(to_string(expect.kind)),
          expect.value};
}

const RunResult& ModelRun::finish() {
  session_.finish();
  return session_.result();
}

void ModelRun::differ(std::int64_t line, const std::string& how) {
  const std::string place = line == 0 ? ", at its end" : ":" + std::to_string(line);
  difference_ = fmt::format("{}{}: {}", printable(file_.name()), place, how);
}

bool ModelRun::fail(std::ostream& out) const {
  out << fmt::format("FAIL {}: {}\n", session_.part().name, difference_);
  return false;
}

void ModelRun::print_glass(const char* heading) {
  const RunResult& result = session_.result();
  out_ << '\n'
       << heading << ":\n"
       << draw_for_terminal(session_.part(), session_.glass(), result.measurement.lit, false)
       << '\n';
  if (result.why_dark) out_ << "It is dark: " << *result.why_dark << '\n';
  if (result.blinking) out_ << "It is blinking.\n";
}

void ModelRun::print_warnings() {
  for (const Warning& warning : session_.result().warnings) {
    out_ << fmt::format("warning {}: {}\n", warning.code, warning.message);
  }
}

std::string describe_model_only(std::int64_t expectations) {
  if (expectations == 0) return "";
  return "; " + count_of(expectations, "expectation") + " judged on the model alone";
}

}  // namespace segdrv
