#include <algorithm>
#include <utility>

#include "Wire.h"
#include "segdrv/arduino.hpp"
#include "sim/library/arduino/mcu.hpp"
#include "sim/library/arduino/runner.hpp"

namespace segdrv::arduino {
namespace {

bool is_same_function(const std::function<void()>& a, const std::function<void()>& b) {
  if (a.target_type() != b.target_type()) return false;
  const auto* pointer = a.target<void (*)()>();
  return pointer == nullptr || *pointer == *b.target<void (*)()>();
}

std::chrono::nanoseconds deadline_after(std::chrono::nanoseconds duration) {
  if (Runner::current() != nullptr) throw Error(SEGDRV_ERROR, "the board is running already");
  return mcu().now() + std::min(duration, std::chrono::nanoseconds::max() - mcu().now());
}

Mcu::Usart& usart(Board::Port port) { return mcu().serial.at(static_cast<std::size_t>(port)); }

void repeat_until_deadline(const std::shared_ptr<const std::function<void()>>& latest) {
  Runner& runner = *Runner::current();
  while (mcu().now() < runner.deadline()) {
    runner.rule().begin_round(mcu().now());
    // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): a later run() replaces it.
    const auto loop = latest;
    (*loop)();
    if (!mcu().serial[0].input.empty()) serialEvent();
    if (!mcu().serial[1].input.empty()) serialEvent1();
    mcu().advance(kCallTime);
    runner.rule().end_round(mcu().now());
  }
}

}  // namespace

Board::Board(Display& display) : before_(std::make_unique<Mcu>(mcu())) {
  if (mcu().display != nullptr) throw Error(SEGDRV_ERROR, "there is a board already");
  display.set_pin_time({});

  Mcu wired = mcu();
  wired.display = &display;
  wired.started = display.time();
  wired.wiring[SEGDRV_SCL] = display.is_i2c() ? SCL : SCK;
  wired.wiring[SEGDRV_SDA] = display.is_i2c() ? SDA : MOSI;
  if (!display.is_i2c()) wired.wiring[SEGDRV_CSB] = SS;
  wired.drive_part();
  mcu() = std::move(wired);
}

// The next board starts as this one did, with what static constructors set up.
Board::~Board() {
  mcu() = std::move(*before_);
  Wire.clearWriteError();
  Wire1.clearWriteError();
}

void Board::connect(segdrv_pin part_pin, std::uint8_t board_pin) {
  mcu().lcd().pin(part_pin);  // Throws for a pin that the part lacks.
  mcu().wiring[part_pin] = board_pin;
  if (part_pin == SEGDRV_SDA || part_pin == SEGDRV_SCL) mcu().bus_placed_by_test = true;
  mcu().drive_part();
  if (part_pin == SEGDRV_CSB) mcu().in_transfer = !mcu().lcd().pin(SEGDRV_CSB);
  mcu().review_wiring();
}

void Board::run(const std::function<void()>& loop, std::chrono::nanoseconds duration) {
  const auto deadline = deadline_after(duration);
  if (duration.count() <= 0) return;
  if (setup_runner_ && setup_runner_->is_paused() && !setup_runner_->run({}, deadline)) return;
  if (!loop_runner_ || !is_same_function(loop, *loop_)) loop_runner_ = std::make_shared<Runner>();
  loop_ = std::make_shared<const std::function<void()>>(loop);
  loop_runner_->run([this] { repeat_until_deadline(loop_); }, deadline);
}

bool Board::run_setup(const std::function<void()>& setup, std::chrono::nanoseconds limit) {
  const auto deadline = deadline_after(limit);
  loop_runner_.reset();
  setup_runner_ = std::make_shared<Runner>();
  setup_runner_->rule().begin_round(mcu().now());
  return setup_runner_->run(setup, deadline);
}

void Board::be_punctual() { mcu().punctual = true; }

void Board::set_input(std::uint8_t board_pin, int value) { mcu().set_input(board_pin, value); }

void Board::type(const std::string& text, Port port) {
  ByteQueue& input = usart(port).input;
  input.insert(input.end(), text.begin(), text.end());
}

std::string Board::take_serial_output(Port port) { return std::exchange(usart(port).output, {}); }

}  // namespace segdrv::arduino
