#include "sim/commands/send/send.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "sim/base/input_error.hpp"
#include "sim/base/text.hpp"
#include "sim/commands/send/board_link.hpp"
#include "sim/observers/glass/drawing.hpp"
#include "sim/reports/text_report.hpp"
#include "sim/session/script_player.hpp"
#include "sim/session/setup.hpp"

namespace segdrv {
namespace {

template <typename... Kinds>
bool is_one_of(const script::Action& action) {
  return (std::holds_alternative<Kinds>(action) || ...);
}

const char* why_unplayable(const script::Action& action) {
  if (is_one_of<script::Oscin>(action)) return "the board cannot make a clock for its OSCIN pin";
  if (is_one_of<script::Tick>(action)) return "the board's oscillator has a fixed rate";
  if (is_one_of<script::WaitCycles>(action)) return "the board cannot count cycles; give a time";
  if (is_one_of<script::SetPower>(action)) return "the board cannot cut the part's supply";
  const auto* pins = std::get_if<script::SetPins>(&action);
  if (pins != nullptr && !std::ranges::all_of(pins->assignments, [](const auto& assignment) {
        return assignment.pin == &Inputs::inhb;
      })) {
    return "the board can set no single pin but INHb";
  }
  return nullptr;
}

class BoardRun {
 public:
  BoardRun(const InputFile& file, BoardLink& board, SessionOptions setup, std::ostream& out)
      : file_(file),
        board_(board),
        out_(out),
        session_(board.part(), std::move(setup)),
        recorder_(session_.monitor()),
        events_(out, board.part(), session_.glass(), false) {
    session_.add_listener(events_);
  }

  bool run() {
    board_.take();
    script::for_each_statement(file_, [this](const script::Statement& statement) {
      if (!difference_) play(statement);
    });
    if (difference_) {
      out_ << fmt::format("FAIL {}: {}\n", board_.part().name, *difference_);
      return false;
    }
    session_.finish();
    const RunResult& result = session_.result();
    print_ending(result);
    return result.passed;
  }

 private:
  void play(const script::Statement& statement) {
    if (is_one_of<script::Speed, script::SpiMode>(statement.action)) {
      paced_ = true;
      return;
    }
    const Time start = session_.bus().now();
    play_statement(file_, statement, session_);
    session_.catch_up();  // Has it printed before the board is heard.
    out_.flush();

    if (is_one_of<script::BusTransfer>(statement.action)) {
      const std::vector<BusStep> steps = recorder_.take();
      if (const auto found = first_difference(board_.part().bus, board_.play(steps), steps)) {
        difference_ = fmt::format("{}:{}: {}", printable(file_.name()), statement.line, *found);
      }
    } else if (is_one_of<script::SetPins>(statement.action)) {
      board_.set_inhb(session_.bus().driven().inhb);
    } else {
      board_.wait(session_.bus().now() - start);
    }
  }

  void print_ending(const RunResult& result) {
    const bool stalled = board_.is_stalled();
    out_ << "\nThe glass should now show:\n"
         << draw_for_terminal(board_.part(), session_.glass(), result.measurement.lit, false)
         << '\n';
    if (result.why_dark) out_ << "It is dark: " << *result.why_dark << '\n';
    if (stalled) out_ << "note: the board has parked its pins, because OSCIN is chosen and still\n";
    if (paced_) out_ << "note: 'speed' and 'spi-mode' do not change the board's bus master\n";
    for (const Warning& warning : result.warnings) {
      out_ << fmt::format("warning {}: {}\n", warning.code, warning.message);
    }
    out_ << fmt::format("{} {}: board and golden model agree on {}; {} of {} met{}\n",
                        result.passed ? "PASS" : "FAIL", board_.part().name,
                        count_of(result.transfers, "transfer"),
                        result.expectations - result.failed_expectations,
                        count_of(result.expectations, "expectation"),
                        result.why_dark ? "; the glass ends dark" : "");
  }

  const InputFile& file_;
  BoardLink& board_;
  std::ostream& out_;
  Session session_;
  StepRecorder recorder_;
  TextReport events_;
  bool paced_ = false;
  std::optional<std::string> difference_;
};

}  // namespace

bool send(const SendOptions& options, std::ostream& out) {
  const std::array scripts{ScriptFile(options.file, InputFile::open(options.file))};
  const InputFile& file = scripts[0].file;
  script::for_each_statement(file, [&file](const script::Statement& statement) {
    if (const char* cause = why_unplayable(statement.action)) {
      throw InputError(file.name(), statement.line, cause);
    }
  });
  // A script that names its part is checked before the port is touched. Any other takes the
  // board's.
  const script::Chip chip = choose_part(options.chip, scripts);
  const Part* part = chip.part;
  SessionOptions setup{{EngineKind::Golden}};
  if (part != nullptr) setup.glass = choose_glass(options.glass, scripts, *part).glass;

  BoardLink board(options.port);
  if (part == nullptr) {
    setup.glass = choose_glass(options.glass, scripts, board.part()).glass;
  } else if (part != &board.part()) {
    throw InputError(options.port,
                     fmt::format("the board was built for {0}, not {1}; flash a bitstream for {1}, "
                                 "or pass --chip {0}",
                                 board.part().name, part->name));
  }
  if (chip.relative != nullptr) out << "note: " << script::describe(*chip.relative) << '\n';
  return BoardRun(file, board, std::move(setup), out).run();
}

}  // namespace segdrv
