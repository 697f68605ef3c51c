// Runs the sketch on a stack of its own, so that it can be paused anywhere and go on later.
// An exception could not do that: it would lose the sketch's place, and the sketch may catch it.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>

#include "sim/library/arduino/pause_rule.hpp"

namespace segdrv::arduino {

/// One thread for the sketch. It and the test take turns, and never run together.
class Runner : public std::enable_shared_from_this<Runner> {
 public:
  /// Null in the test's thread.
  static Runner* current();

  /// Starts `body`, or goes on with it if it is paused. Returns whether it has ended.
  /// Throws what it throws.
  bool run(const std::function<void()>& body, std::chrono::nanoseconds deadline);
  [[nodiscard]] bool is_paused() const { return paused_; }

  // The rest is for the sketch's thread.

  /// Lets time pass, with a pause in it if one is due.
  void pass(std::chrono::nanoseconds duration);
  void wait_for_turn();
  [[nodiscard]] std::chrono::nanoseconds deadline() const { return deadline_; }
  PauseRule& rule() { return rule_; }

 private:
  void start(const std::function<void()>& body);
  void advance_to(std::chrono::nanoseconds time);
  void give_turn(bool to_sketch);
  bool await_sketch();

  PauseRule rule_;
  std::chrono::nanoseconds deadline_{};
  std::thread::native_handle_type thread_{};
  std::mutex mutex_;
  std::condition_variable turn_changed_;
  std::atomic<bool> sketch_has_turn_ = false;
  std::atomic<bool> simulating_ = false;
  bool paused_ = false;
  bool pause_put_off_ = false;  ///< Until the transfer ends.
  std::exception_ptr thrown_;
};

}  // namespace segdrv::arduino
