#include "sim/tools/hardware/send/serial_port.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <termios.h>
#include <unistd.h>

#include <cerrno>

#include "sim/base/input_error.hpp"

namespace segdrv {
namespace {

constexpr std::chrono::seconds kWritePatience{2};
constexpr const char* kUnplugged = "the port has gone; was the board unplugged?";

std::string advice_for(int error) {
  if (error == ENOENT) return "; is the board plugged in?";
  if (error == EACCES) return "; on Debian, serial ports are for members of the group dialout";
  return "";
}

bool may_retry() { return errno == EAGAIN || errno == EINTR; }

}  // namespace

SerialPort::SerialPort(std::string path)
    : path_(std::move(path)),
      descriptor_(::open(path_.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)) {
  if (!descriptor_) {
    const std::string advice = advice_for(errno);
    fail("cannot open the port: " + last_error() + advice);
  }
  if (isatty(descriptor_.number()) == 0) fail("this is not a serial port");
  if (flock(descriptor_.number(), LOCK_EX | LOCK_NB) != 0) {
    fail("another program is using the port");
  }
  configure();
}

void SerialPort::configure() {
  termios settings{};
  settings.c_cc[VMIN] = 1;
  // The second stop bit keeps the requests slower than the replies, so the board needs no buffer.
  settings.c_cflag = CS8 | CSTOPB | CLOCAL | CREAD;
  if (cfsetspeed(&settings, B115200) != 0 ||
      tcsetattr(descriptor_.number(), TCSANOW, &settings) != 0 ||
      tcflush(descriptor_.number(), TCIOFLUSH) != 0) {
    fail("cannot set up the port: " + last_error());
  }
}

void SerialPort::write(std::string_view bytes) {
  while (!bytes.empty()) {
    if (!wait_for(POLLOUT, kWritePatience)) fail("the port takes no data");
    const ssize_t written = ::write(descriptor_.number(), bytes.data(), bytes.size());
    if (written < 0 && !may_retry()) fail(kUnplugged);
    if (written > 0) bytes.remove_prefix(written);
  }
}

std::string SerialPort::read(std::size_t count, std::chrono::milliseconds patience) {
  std::string bytes(count, '\0');
  std::size_t filled = 0;
  while (filled < count && wait_for(POLLIN, patience)) {
    const ssize_t got = ::read(descriptor_.number(), &bytes[filled], count - filled);
    if (got == 0 || (got < 0 && !may_retry())) fail(kUnplugged);
    if (got > 0) filled += got;
  }
  bytes.resize(filled);
  return bytes;
}

void SerialPort::fail(const std::string& cause) const { throw InputError(path_, cause); }

// A hang-up counts as ready: the read or write that follows reports it.
bool SerialPort::wait_for(short event, std::chrono::milliseconds patience) const {
  pollfd watched{descriptor_.number(), event, 0};
  int ready = 0;
  do {
    ready = poll(&watched, 1, static_cast<int>(patience.count()));
  } while (ready < 0 && errno == EINTR);
  return ready > 0;
}

}  // namespace segdrv
