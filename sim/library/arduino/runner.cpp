#include "sim/library/arduino/runner.hpp"

#include <pthread.h>
#include <time.h>

#include <utility>

#include "sim/library/arduino/mcu.hpp"

namespace segdrv::arduino {
namespace {

// Of the host's processor, so that a busy machine or a breakpoint does not count.
constexpr std::chrono::seconds kLongestComputation{2};
constexpr std::chrono::milliseconds kWatchInterval{100};

thread_local Runner* runner_of_thread = nullptr;

// Not std::clock(): a sketch's variable may have taken that name from the linker.
std::chrono::nanoseconds processor_time([[maybe_unused]] pthread_t thread) {
  clockid_t source = CLOCK_PROCESS_CPUTIME_ID;
#ifdef __linux__
  pthread_getcpuclockid(thread, &source);
#endif
  timespec used{};
  clock_gettime(source, &used);
  return std::chrono::seconds(used.tv_sec) + std::chrono::nanoseconds(used.tv_nsec);
}

// A thread cannot be stopped safely from outside, but it can be kept out of the way.
void lower_priority([[maybe_unused]] pthread_t thread) {
#ifdef SCHED_IDLE
  const sched_param none{};
  pthread_setschedparam(thread, SCHED_IDLE, &none);
#endif
}

}  // namespace

Runner* Runner::current() { return runner_of_thread; }

bool Runner::run(const std::function<void()>& body, std::chrono::nanoseconds deadline) {
  deadline_ = deadline;
  pause_put_off_ = false;
  if (!std::exchange(paused_, true)) start(body);
  give_turn(true);
  if (!await_sketch()) {
    lower_priority(thread_);
    mcu().lcd().warn("sketch-halted",
                     "The sketch is in a loop that calls no Arduino function, such as while (1);");
    advance_to(deadline);
  }
  if (thrown_) std::rethrow_exception(std::exchange(thrown_, nullptr));
  return !paused_;
}

// The thread shares the runner, because a sketch that is never resumed outlasts its board.
void Runner::start(const std::function<void()>& body) {
  std::thread thread([this, body, keep = shared_from_this()] {
    runner_of_thread = this;
    wait_for_turn();
    try {
      body();
    } catch (...) {
      wait_for_turn();
      thrown_ = std::current_exception();
    }
    wait_for_turn();
    paused_ = false;
    give_turn(false);
  });
  thread_ = thread.native_handle();
  thread.detach();
}

// Returns false if the turn had to be taken from a sketch that computes without end.
bool Runner::await_sketch() {
  std::unique_lock lock(mutex_);
  std::optional<std::chrono::nanoseconds> simulated;
  std::chrono::nanoseconds progressed{};
  while (!turn_changed_.wait_for(lock, kWatchInterval, [this] { return !sketch_has_turn_; })) {
    // The display's own time, because a test's loop may drive the display without the board.
    const auto now = mcu().now();
    if (std::exchange(simulated, now) != now || simulating_) {
      progressed = processor_time(thread_);
    } else if (processor_time(thread_) - progressed > kLongestComputation) {
      sketch_has_turn_ = false;
      return false;
    }
  }
  return true;
}

void Runner::give_turn(bool to_sketch) {
  const std::lock_guard lock(mutex_);
  sketch_has_turn_ = to_sketch;
  turn_changed_.notify_all();
}

void Runner::wait_for_turn() {
  if (sketch_has_turn_) return;
  std::unique_lock lock(mutex_);
  turn_changed_.wait(lock, [this] { return sketch_has_turn_.load(); });
}

void Runner::pass(std::chrono::nanoseconds duration) {
  const auto end = mcu().now() + duration;
  const bool may_pause = rule_.allows_pause(mcu(), duration);
  const bool was_put_off = std::exchange(pause_put_off_, false);
  while ((may_pause || was_put_off) && end > deadline_) {
    pause_put_off_ = PauseRule::must_finish_transfer(mcu(), deadline_);
    if (pause_put_off_) break;
    advance_to(deadline_);
    rule_.note_pause();
    give_turn(false);
    wait_for_turn();
    if (mcu().now() >= end) break;
  }
  advance_to(end);
}

void Runner::advance_to(std::chrono::nanoseconds time) {
  simulating_ = true;
  if (time > mcu().now()) mcu().advance(time - mcu().now());
  simulating_ = false;
}

}  // namespace segdrv::arduino
