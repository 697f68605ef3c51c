#include "sim/tools/hardware/send/chip_port.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <thread>

#include "sim/base/input_error.hpp"
#include "sim/part/catalogue.hpp"
#include "sim/tools/hardware/send/board_port.hpp"
#include "sim/tools/hardware/send/linux_ports.hpp"

namespace segdrv {
namespace {

const char* why_not_on_i2c(const PartSpec& part, const Message& message) {
  if (!is_read(message)) {
    return message.read_count() > 0 ? "'read' needs an address byte that asks for a read" : nullptr;
  }
  const auto bytes = message.bits.whole_bytes();
  if (bytes.size() > 1) return "the port cannot write after an address that asks to read";
  if (answers_to(part, bytes[0]) && message.read_count() == 0) {
    return "the chip may hold SDA low for good unless a byte is read; add 'read 1'";
  }
  return nullptr;
}

/// How Linux offers each framing.
struct LinuxBus {
  std::string_view node;  ///< How the name of its node begins.
  std::string_view usage;
  std::unique_ptr<ChipPort> (*open)(const std::string& path, const PartSpec& part);
};

LinuxBus on_linux(Framing framing) {
  switch (framing) {
    case Framing::I2c:
      return {"i2c-", "/dev/i2c-N", open_i2c_port};
    case Framing::Select:
      return {"spidev", "/dev/spidevB.C", open_spi_port};
  }
  return {};
}

std::optional<Framing> bus_by_name(const std::filesystem::path& path) {
  for (const PartSpec* part : all_parts()) {
    if (path.filename().string().starts_with(on_linux(part->bus.framing).node))
      return part->bus.framing;
  }
  return std::nullopt;
}

}  // namespace

void ChipPort::wait(Time duration) {
  std::this_thread::sleep_for(std::chrono::nanoseconds(duration / kNanosecond));
}

bool answers_to(const PartSpec& part, std::uint8_t address_byte) {
  const auto decoder = part.family->make_decoder(part);
  decoder->start();
  return decoder->take(address_byte).acknowledged;
}

const char* why_not_on_a_chip(const PartSpec& part, const script::Action& action) {
  if (is_one_of<script::Oscin>(action)) return "the port cannot make a clock for OSCIN";
  if (is_one_of<script::Tick>(action)) return "a real chip's oscillator has its own rate";
  if (is_one_of<script::WaitCycles>(action)) return "the port cannot count cycles; give a time";
  if (is_one_of<script::SetPower>(action)) return "the port cannot cut the chip's supply";
  if (is_one_of<script::SetPins>(action)) return "the port cannot set INHb or any single pin";
  const auto* transfer = std::get_if<script::BusTransfer>(&action);
  if (transfer == nullptr || !part.bus.address) return nullptr;
  for (const Message& message : transfer->messages) {
    if (const char* cause = why_not_on_i2c(part, message)) return cause;
  }
  return nullptr;
}

std::optional<Framing> linux_bus(const std::string& port) {
  std::error_code missing;
  const std::optional<Framing> bus = bus_by_name(port);
  return bus ? bus : bus_by_name(std::filesystem::canonical(port, missing));
}

std::unique_ptr<ChipPort> open_chip_port(const std::string& port, const PartSpec& part,
                                         bool external) {
  const std::optional<Framing> bus = linux_bus(port);
  if (!bus) return open_board_port(BoardLink(port), part, external);
  if (external) {
    throw InputError(port, "--external is for an FPGA board's serial port; leave it out here");
  }
  const LinuxBus wanted = on_linux(part.bus.framing);
  if (bus != part.bus.framing) {
    throw InputError(port, fmt::format("{} is {} {} part; use {}", part.name, part.bus.article,
                                       part.bus.name, wanted.usage));
  }
  return wanted.open(port, part);
}

}  // namespace segdrv
