#include "tests/fpga/rig.hpp"

#include <algorithm>
#include <cmath>

#include "sim/session/script_player.hpp"
#include "sim/sources/script/script.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {

Rig::Rig(std::unique_ptr<Board> board, const PartSpec& part, int lines, BoardInputs at_power_on)
    : board_(std::move(board)),
      lines_(lines),
      session_(part, {{EngineKind::Golden}}),
      glass_(lines, kTypicalPixelFarads),
      inputs_(at_power_on),
      outputs_(board_->drive(inputs_)) {
  session_.bus().add_observer(*this);
}

int Rig::play(const InputFile& script, const Glass* glass) {
  using Kind = script::Expect::Kind;
  int pictures = 0;
  script::for_each_statement(script, [&](const script::Statement& statement) {
    INFO(script.name() << ":" << statement.line);
    const auto* expect = std::get_if<script::Expect>(&statement.action);
    if (expect == nullptr || (expect->kind != Kind::Text && expect->kind != Kind::Lit)) {
      play_statement(script, statement, session_);
      run_until(session_.bus().now());
      return;
    }
    // The frame under way, and a closing one.
    wait(2 * frame() + kMillisecond);
    const Pixels lit = look();
    if (expect->kind == Kind::Text) {
      INFO("expected " << expect->value << ", found " << glass->text(lit));
      CHECK(glass->shows(lit, expect->value));
    } else {
      std::string expected = expect->value;
      expected.resize(session_.part().addresses, '0');
      CHECK(to_hex(session_.part(), lit) == expected);
    }
    ++pictures;
  });
  CHECK(session_.result().failed_expectations == 0);
  return pictures;
}

int Rig::play(const std::string& script, const Glass* glass) {
  return play(InputFile::from_memory(script, script), glass);
}

void Rig::wait(Time duration) {
  session_.bus().wait(duration);
  run_until(session_.bus().now());
}

void Rig::set(bool BoardInputs::*pin, bool level) {
  inputs_.*pin = level;
  outputs_ = board_->drive(inputs_);
}

void Rig::listen(std::function<void(const BoardOutputs&)> listener) {
  listener_ = std::move(listener);
}

Time Rig::frame() {
  return session_.engine().status().mode.frame_ticks * kSecond / session_.part().tick_hz;
}

GlassVolts Rig::measure(Time duration) {
  run_until(session_.bus().now());
  glass_.begin_measuring();
  wait(duration);
  return glass_.measured();
}

Pixels Rig::look(int frames) {
  const GlassVolts volts = measure(frames * frame());
  Pixels lit{};
  double most_dc = 0;
  for (int line = 0; line < lines_; ++line) {
    for (int com = 0; com < kComs; ++com) {
      most_dc = std::max(most_dc, std::abs(volts[line][com].dc));
      if (volts[line][com].rms > (kLitVolts + kDarkVolts) / 2) {
        lit[session_.part().first_seg + line] |= com_bit(com);
      }
    }
  }
  CHECK(most_dc < kMostDcVolts);
  return lit;
}

void Rig::on_inputs(Time time, Pins inputs) {
  run_until(time);
  if (inputs.clock() && !inputs_.header.clock() &&
      outputs_.sda != session_.bus().level(Pin::Data)) {
    FAIL_CHECK("SDA is wrong as SCL rises at " << format_time(time));
  }
  inputs_.header = inputs;
  outputs_ = board_->drive(inputs_);
}

void Rig::run_until(Time time) {
  for (const Cycle end = cycle_at(time); cycle_ < end; ++cycle_) {
    outputs_ = board_->clock();
    glass_.step(outputs_.electrodes);
    if (listener_) listener_(outputs_);
  }
}

double highest_rms(const GlassVolts& volts) {
  double highest = 0;
  for (const auto& line : volts) {
    for (const PixelVolts& pixel : line) highest = std::max(highest, pixel.rms);
  }
  return highest;
}

}  // namespace segdrv::test
