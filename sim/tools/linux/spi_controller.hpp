// An SPI controller as Linux sees one, with its chip select and MOSI on the part's select and data.
#pragma once

#include <linux/spi/spidev.h>

#include "sim/bus/master.hpp"
#include "sim/tools/linux/device_file.hpp"

namespace segdrv::exec {

struct SpiTransfer {
  spi_ioc_transfer given;  ///< With a speed and a word length that are not 0.
  Bytes bytes;             ///< What to send, and afterwards what came back.
};

class SpiController final : private Lines {
 public:
  SpiController(const BusSpec& spec, Lines& bus) : spec_(&spec), bus_(&bus) {}

  /// The speed until a program sets one.
  [[nodiscard]] std::uint32_t default_hz() const {
    return static_cast<std::uint32_t>(spec_->rated_hz());
  }

  /// Deselects the part, as any change of a setting does. Returns the `SPI_` mode bits that the
  /// controller keeps, or throws `Errno`.
  std::uint32_t set_up(std::uint32_t mode);
  /// One message. If it throws `Errno`, nothing was sent.
  void exchange(std::uint32_t mode, std::span<SpiTransfer> transfers);

 private:
  void use_mode(std::uint32_t mode);
  void use_speed(std::uint32_t hz);
  void shift_words(SpiTransfer& transfer);
  void deselect();
  [[nodiscard]] bool has(std::uint32_t mode_bit) const { return (mode_ & mode_bit) != 0; }

  // The master's view: modes 1 and 2 are modes 3 and 0 with the clock inverted.
  [[nodiscard]] bool inverts(Pin pin) const;
  void set(Pin pin, bool level) override;
  [[nodiscard]] bool level(Pin pin) const override;
  void wait(Time duration) override { bus_->wait(duration); }

  const BusSpec* spec_;
  Lines* bus_;
  std::uint32_t mode_ = SPI_MODE_0;
  bool selected_ = false;
  FixedTiming timing_;
  Master master_{*spec_, *this, timing_};
};

}  // namespace segdrv::exec
