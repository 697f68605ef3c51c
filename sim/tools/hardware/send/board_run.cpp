#include "sim/tools/hardware/send/board_run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "sim/base/input_error.hpp"
#include "sim/session/judge_picture.hpp"
#include "sim/sources/script/script.hpp"
#include "sim/tools/hardware/send/chip_port.hpp"
#include "sim/tools/hardware/send/model_run.hpp"

namespace segdrv {
namespace {

using Kind = script::Expect::Kind;

const char* why_unplayable(const script::Action& action) {
  if (is_one_of<script::Oscin>(action)) return "the board cannot make a clock for its OSCIN pin";
  if (is_one_of<script::Tick>(action)) return "the board's oscillator has a fixed rate";
  if (is_one_of<script::WaitCycles>(action)) return "the board cannot count cycles; give a time";
  if (is_one_of<script::SetPower>(action)) return "the board cannot cut the part's supply";
  const auto* pins = std::get_if<script::SetPins>(&action);
  if (pins != nullptr && !std::ranges::all_of(pins->assignments, [](const auto& assignment) {
        return assignment.pin == Pin::Inhibit;
      })) {
    return "the board can set no single pin but INHb";
  }
  return nullptr;
}

std::string describe_difference(const PartSpec& part, const Pixels& board, const Pixels& model) {
  int seg = 0;
  while (board[seg] == model[seg]) ++seg;
  int com = 0;
  while (((board[seg] ^ model[seg]) & com_bit(com)) == 0) ++com;
  return fmt::format(
      "the picture is {} on the board but {} in the golden model; they first differ "
      "at SEG{} COM{}",
      to_hex(part, board), to_hex(part, model), seg, com);
}

class BoardRun {
 public:
  BoardRun(const InputFile& file, BoardLink& board, SessionOptions setup, std::ostream& events,
           std::ostream& out)
      : board_(board),
        out_(out),
        model_(file, board.part(), std::move(setup), events),
        recorder_(model_.session().monitor()) {}

  bool run() {
    board_.take();
    if (!model_.play_all([this](const script::Statement& statement) { play(statement); })) {
      return model_.fail(out_);
    }
    const RunResult& result = model_.finish();
    const bool measured = can_measure();
    if (measured) compare(0, board_.measure_picture(), result.measurement.lit);
    if (model_.differs()) return model_.fail(out_);

    model_.print_glass(measured ? "The board's pads show" : "The glass should now show");
    if (board_.is_stalled()) {
      notes_.insert("the board has parked its pins, because OSCIN is chosen and still");
    }
    note_missing_pins();
    model_.print_warnings();
    for (const std::string& note : notes_) out_ << "note: " << note << '\n';
    out_ << verdict(result) << '\n';
    return result.passed;
  }

 private:
  void play(const script::Statement& statement) {
    if (is_pace(statement.action)) {
      notes_.insert("'speed' and 'spi-mode' do not change the board's bus master");
      return;
    }
    if (const auto* expect = std::get_if<script::Expect>(&statement.action)) {
      const bool of_picture = expect->needs_glass() || expect->kind == Kind::Lit;
      if (of_picture && can_measure()) return judge_on_board(statement, *expect);
      if (of_picture || expect->kind == Kind::Ram || expect->kind == Kind::State) ++model_only_;
    }
    const Time taken = model_.play(statement);

    if (is_one_of<script::BusTransfer>(statement.action)) {
      const std::vector<BusStep> steps = recorder_.take();
      answered_ = answered_ || std::ranges::any_of(steps, &BusStep::is_pulled_by_part);
      if (const auto found = first_difference(board_.part().bus, board_.play(steps), steps)) {
        model_.differ(statement.line, *found);
      }
    } else if (is_one_of<script::SetPins>(statement.action)) {
      board_.set_inhb(model_.session().bus().driven().inhibit());
    } else {
      board_.wait(taken);
    }
  }

  // Leaves a note if not.
  bool can_measure() {
    const Mode mode = model_.session().engine().status().mode;
    if (mode.external_clock) {
      notes_.insert("a picture on the external clock was not checked on the board");
    } else if (mode.display_on && mode.blink_period_s > 0) {
      notes_.insert("a blinking picture was not checked on the board, which keeps its own time");
    } else {
      return true;
    }
    return false;
  }

  void judge_on_board(const script::Statement& statement, const script::Expect& expect) {
    Session& session = model_.session();
    const Pixels wanted = session.settle().lit;
    const Pixels lit = board_.measure_picture();
    Expectation outcome = model_.expectation(statement);
    judge_picture(expect, lit, session, outcome);
    session.record(outcome);
    compare(statement.line, lit, wanted);
  }

  void compare(std::int64_t line, const Pixels& lit, const Pixels& wanted) {
    ++pictures_;
    const PartSpec& part = board_.part();
    for (int pin = lines_lit_; pin < part.seg_count; ++pin) {
      if (lit[part.first_seg + pin] != 0) lines_lit_ = pin + 1;
    }
    if (lit != wanted) model_.differ(line, describe_difference(board_.part(), lit, wanted));
  }

  void note_missing_pins() {
    const int pins = lines_lit_ > 0 ? board_.seg_pins() : 0;
    if (pins >= lines_lit_) return;
    notes_.insert(
        fmt::format("the picture reaches S{}, but this bitstream has no pins from S{} on, so a "
                    "glass shows less; see --segs of scripts/bitstream",
                    lines_lit_ - 1, pins));
  }

  [[nodiscard]] std::string verdict(const RunResult& result) const {
    const bool checked = answered_ || pictures_ > 0;
    const std::string transfers = count_of(result.transfers, "transfer");
    return fmt::format("{} {}: {}; {} of {} met{}; {} measured on the board{}",
                       !result.passed ? "FAIL"
                       : checked      ? "PASS"
                                      : "SENT",
                       board_.part().name,
                       checked ? "board and golden model agree on " + transfers
                               : transfers + ", with nothing checked on the board",
                       result.expectations - result.failed_expectations,
                       count_of(result.expectations, "expectation"),
                       describe_model_only(model_only_), count_of(pictures_, "picture"),
                       result.why_dark ? "; the glass ends dark" : "");
  }

  BoardLink& board_;
  std::ostream& out_;
  ModelRun model_;
  StepRecorder recorder_;
  std::set<std::string> notes_;
  bool answered_ = false;  ///< Until then, the master has read back only its own bits.
  int lines_lit_ = 0;      ///< Up to the last that any picture had a pixel on.
  std::int64_t pictures_ = 0;
  std::int64_t model_only_ = 0;
};

}  // namespace

void check_for_board(const InputFile& file) {
  script::for_each_statement(file, [&file](const script::Statement& statement) {
    if (const char* cause = why_unplayable(statement.action)) {
      throw InputError(file.name(), statement.line, cause);
    }
  });
}

bool run_on_board(const InputFile& file, BoardLink& board, SessionOptions setup,
                  std::ostream& events, std::ostream& out) {
  return BoardRun(file, board, std::move(setup), events, out).run();
}

}  // namespace segdrv
