// The nodes in /dev, and which of them the part is on.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/session/session.hpp"
#include "sim/tools/linux/i2c_adapter.hpp"
#include "sim/tools/linux/spidev.hpp"

namespace segdrv::exec {

/// "/dev/i2c-N" or "/dev/spidevB.C"
const char* pattern_of_nodes(std::uint32_t major);

/// Every node of the part's kind of bus exists. Each is known by its minor number.
class Nodes {
 public:
  /// The part is on the node that `only` names, or on all if that is empty. Throws `InputError`.
  Nodes(Session& session, const std::string& only);
  Nodes(const Nodes&) = delete;
  Nodes& operator=(const Nodes&) = delete;

  [[nodiscard]] std::uint32_t major_number() const { return major_; }
  /// Where a program finds the part.
  [[nodiscard]] std::string place_of_part() const;

  std::unique_ptr<DeviceFile> open(std::uint32_t minor);

  [[nodiscard]] std::vector<std::string> opened() const;
  [[nodiscard]] bool part_was_opened() const {
    return only_ ? used_.contains(*only_) : !used_.empty();
  }
  /// Gives the session the warnings and notes on how the nodes were used.
  void review();

 private:
  /// Lines with nothing on them. They share the part's time.
  class EmptyLines final : public Lines {
   public:
    explicit EmptyLines(Lines& clock) : clock_(&clock) {}
    void set(Pin pin, bool level) override { pins_.set(pin, level); }
    [[nodiscard]] bool level(Pin pin) const override { return pins_[pin]; }
    void wait(Time duration) override { clock_->wait(duration); }

   private:
    Lines* clock_;
    Pins pins_;
  };

  struct Node {
    I2cAdapter i2c;
    SpiNode spi;
  };

  [[nodiscard]] bool has_part(std::uint32_t minor) const { return only_.value_or(minor) == minor; }

  Session* session_;
  const BusSpec* spec_ = &session_->part().bus;
  std::uint32_t major_;
  std::optional<std::uint32_t> only_;
  SpiController spi_{*spec_, session_->bus()};

  EmptyLines empty_{session_->bus()};
  FixedTiming empty_timing_ = steady_timing(*spec_, spec_->rated_hz());
  Master empty_master_{*spec_, empty_, empty_timing_};
  SpiController empty_spi_{*spec_, empty_};

  std::map<std::uint32_t, Node> used_;
};

}  // namespace segdrv::exec
