#include "sim/tools/hardware/send/chip_port.hpp"

#include <filesystem>
#include <thread>

#include "sim/base/input_error.hpp"
#include "sim/tools/hardware/send/board_port.hpp"
#include "sim/tools/hardware/send/linux_ports.hpp"

namespace segdrv {
namespace {

const char* why_not_on_i2c(const Part& part, const script::Message& message) {
  if (!is_read(message)) {
    return message.read_count > 0 ? "'read' needs an address byte that asks for a read" : nullptr;
  }
  if (message.bytes.size() > 1) return "the port cannot write after an address that asks to read";
  if (part.has_reads && message.bytes[0] == kI2cAddressByte + 1 && message.read_count == 0) {
    return "the chip may hold SDA low for good unless a byte is read; add 'read 1'";
  }
  return nullptr;
}

std::optional<Bus> bus_by_name(const std::filesystem::path& path) {
  const std::string name = path.filename();
  if (name.starts_with("i2c-")) return Bus::I2c;
  if (name.starts_with("spidev")) return Bus::ThreeWire;
  return std::nullopt;
}

}  // namespace

void ChipPort::wait(Time duration) {
  std::this_thread::sleep_for(std::chrono::nanoseconds(duration / kNanosecond));
}

const char* why_not_on_a_chip(const Part& part, const script::Action& action) {
  if (is_one_of<script::Oscin>(action)) return "the port cannot make a clock for OSCIN";
  if (is_one_of<script::Tick>(action)) return "a real chip's oscillator has its own rate";
  if (is_one_of<script::WaitCycles>(action)) return "the port cannot count cycles; give a time";
  if (is_one_of<script::SetPower>(action)) return "the port cannot cut the chip's supply";
  if (is_one_of<script::SetPins>(action)) return "the port cannot set INHb or any single pin";
  const auto* transfer = std::get_if<script::BusTransfer>(&action);
  if (transfer == nullptr || transfer->bus != Bus::I2c) return nullptr;
  for (const script::Message& message : transfer->messages) {
    if (const char* cause = why_not_on_i2c(part, message)) return cause;
  }
  return nullptr;
}

std::optional<Bus> linux_bus(const std::string& port) {
  std::error_code missing;
  const std::optional<Bus> bus = bus_by_name(port);
  return bus ? bus : bus_by_name(std::filesystem::canonical(port, missing));
}

std::unique_ptr<ChipPort> open_chip_port(const std::string& port, const Part& part, bool external) {
  const std::optional<Bus> bus = linux_bus(port);
  if (!bus) return open_board_port(BoardLink(port), part, external);
  if (external) {
    throw InputError(port, "--external is for an FPGA board's serial port; leave it out here");
  }
  if (bus != part.bus) {
    const char* advice = part.bus == Bus::I2c ? " is an I2C part; use /dev/i2c-N"
                                              : " is a 3-wire part; use /dev/spidevB.C";
    throw InputError(port, std::string(part.name) + advice);
  }
  return bus == Bus::I2c ? open_i2c_port(port, part) : open_spi_port(port, part);
}

}  // namespace segdrv
