#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <string>
#include <thread>

#include "sim/base/descriptor.hpp"
#include "tests/fpga/board.hpp"
#include "tests/fpga/serial_receiver.hpp"

namespace segdrv::test {

/// A board behind a pseudo-terminal, with a thread that stands in for its USB serial adapter.
class PtyBoard {
 public:
  /// What the cable does to the board's `number`th reply, from 0: it may change the byte or the
  /// board's pins.
  enum class Cable { Delivers, Loses, Unplugged };
  using Meddler = std::function<Cable(int number, std::uint8_t& reply, BoardInputs& inputs)>;

  explicit PtyBoard(std::unique_ptr<Board> board, Meddler meddler = nullptr);
  ~PtyBoard();

  [[nodiscard]] const std::string& port() const { return port_; }
  /// Ends the thread and hands the board back as it stands, with its inputs still applied.
  std::unique_ptr<Board> detach();

 private:
  void serve();
  void transmit(std::uint8_t byte);
  void hold_rx(bool level, int bits);
  void receive(bool tx);

  std::unique_ptr<Board> board_;
  Meddler meddler_;
  BoardInputs inputs_;
  Descriptor master_;
  Descriptor slave_;  ///< Held, so that the terminal outlives each run of the program.
  std::string port_;
  SerialReceiver receiver_;
  int replies_ = 0;
  std::atomic<bool> stop_ = false;
  std::thread thread_;
};

}  // namespace segdrv::test
