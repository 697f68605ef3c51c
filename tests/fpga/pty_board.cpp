#include "tests/fpga/pty_board.hpp"

#include <fcntl.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

#include <cstdlib>
#include <stdexcept>

namespace segdrv::test {
namespace {

bool has_input(const Descriptor& terminal, int milliseconds) {
  pollfd watched{terminal.number(), POLLIN, 0};
  return poll(&watched, 1, milliseconds) > 0;
}

}  // namespace

PtyBoard::PtyBoard(std::unique_ptr<Board> board, Meddler meddler)
    : board_(std::move(board)),
      meddler_(std::move(meddler)),
      master_(posix_openpt(O_RDWR | O_NOCTTY)) {
  if (!master_ || grantpt(master_.number()) != 0 || unlockpt(master_.number()) != 0) {
    throw std::runtime_error("no pseudo-terminal: " + last_error());
  }
  // The program must not inherit this end, or closing it would unplug nothing.
  fcntl(master_.number(), F_SETFD, FD_CLOEXEC);
  port_ = ptsname(master_.number());
  slave_ = Descriptor(open(port_.c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC));
  thread_ = std::thread([this] { serve(); });
}

PtyBoard::~PtyBoard() { detach(); }

std::unique_ptr<Board> PtyBoard::detach() {
  stop_ = true;
  if (thread_.joinable()) thread_.join();
  return std::move(board_);
}

// The board's clock runs only while bytes travel.
void PtyBoard::serve() {
  constexpr int kBitsToReply = 20;  // The slowest nibble on the header takes eight of them.
  hold_rx(true, 1);
  while (!stop_ && master_) {
    std::uint8_t byte = 0;
    if (!has_input(master_, 5) || read(master_.number(), &byte, 1) != 1) continue;
    transmit(byte);
    if (!has_input(master_, 0)) hold_rx(true, kBitsToReply);
  }
}

// At the terminal's own settings, so a program that gets them wrong is not understood.
void PtyBoard::transmit(std::uint8_t byte) {
  termios settings{};
  if (tcgetattr(slave_.number(), &settings) != 0 || cfgetospeed(&settings) != B115200) return;
  hold_rx(false, 1);
  for (int bit = 0; bit < 8; ++bit) hold_rx((byte >> bit & 1) != 0, 1);
  hold_rx(true, (settings.c_cflag & CSTOPB) != 0 ? 2 : 1);
}

void PtyBoard::hold_rx(bool level, int bits) {
  inputs_.rx = level;
  board_->drive(inputs_);
  for (int clock = 0; clock < bits * kClocksPerSerialBit; ++clock) receive(board_->clock().tx);
}

void PtyBoard::receive(bool tx) {
  std::optional<std::uint8_t> reply = receiver_.clock(tx);
  if (!reply) return;
  const Cable cable = meddler_ ? meddler_(replies_++, *reply, inputs_) : Cable::Delivers;
  const bool delivered = cable == Cable::Delivers;
  if (cable == Cable::Unplugged || (delivered && write(master_.number(), &*reply, 1) != 1)) {
    master_ = Descriptor();
  }
}

}  // namespace segdrv::test
