#include "tests/advice/firmware.hpp"

#include <fmt/core.h>

#include "sim/base/text.hpp"
#include "tests/support/golden_run.hpp"

namespace segdrv::test {
namespace {

using Select = Wiring::Select;

/// The host's pins, wired to the part's rightly or wrongly.
class Host final : private Lines {
 public:
  Host(const Firmware& firmware, WiredBus& bus)
      : wiring_(firmware.wiring),
        bus_(&bus),
        timing_(steady_timing(
            firmware.part->bus,
            wiring_.too_fast ? 40e6 : std::min(400e3, firmware.part->bus.rated_hz()))),
        master_(firmware.part->bus, *this, timing_) {
    master_.set_spi_mode(wiring_.spi_mode % 2 * 3);
    if (wiring_.spi_mode == 2) timing_[Interval::DataDelay] = 0;  // Or the part reads it rightly.
    if (!firmware.part->has(Pin::Select)) return;
    set(Pin::Clock, wiring_.spi_mode % 2 != 0);
    if (wiring_.select == Select::Inverted) set(Pin::Select, true);
    wait(10 * kMicrosecond);
  }

  void send(const Step& step) {
    master_.begin();
    if (step.address) master_.write(*step.address);
    if (step.stray_clock) master_.clock_bit(false);
    const bool spoils_end = step.bits_left_out > 0 || wiring_.select == Select::ShortHold ||
                            wiring_.select == Select::Early;
    for (const std::uint8_t& byte : step.bytes) {
      if (std::ranges::count(step.pauses, &byte - step.bytes.data()) > 0) wait(kMillisecond);
      if (wiring_.nine_bit_frames) master_.clock_bit(false);
      if (spoils_end && &byte == &step.bytes.back()) {
        spoil(byte, step.bits_left_out);
      } else {
        master_.write(byte);
      }
    }
    master_.end();
  }

 private:
  void spoil(std::uint8_t byte, int bits_left_out) {
    for (int bit = 7; bit >= bits_left_out; --bit) {
      if (wiring_.select == Select::Early && bit == 5) set(Pin::Select, true);
      if (wiring_.select == Select::ShortHold && bit == 0) {
        set(Pin::Clock, false);
        set(Pin::Data, (byte & 1) != 0);
        wait(kMicrosecond);
        set(Pin::Clock, true);
        wait(2 * kNanosecond);
        return set(Pin::Select, true);
      }
      master_.clock_bit((byte >> bit & 1) != 0);
    }
  }

  [[nodiscard]] Pin wired(Pin pin) const {
    if (!wiring_.swapped || pin == Pin::Select) return pin;
    return pin == Pin::Clock ? Pin::Data : Pin::Clock;
  }
  // Modes 1 and 2 are modes 3 and 0 with the clock upside down.
  [[nodiscard]] bool inverts(Pin pin) const {
    return (pin == Pin::Select && wiring_.select == Select::Inverted) ||
           (pin == Pin::Clock && (wiring_.spi_mode == 1 || wiring_.spi_mode == 2));
  }
  void set(Pin pin, bool level) override { bus_->set(wired(pin), level != inverts(pin)); }
  [[nodiscard]] bool level(Pin pin) const override {
    return bus_->level(wired(pin)) != inverts(pin);
  }
  void wait(Time duration) override { bus_->wait(duration); }

  Wiring wiring_;
  WiredBus* bus_;
  FixedTiming timing_;
  Master master_;
};

}  // namespace

Step Firmware::transfer(ByteList bytes, Step::Job job) const {
  Step step{.job = job, .bytes = std::move(bytes)};
  if (part->bus.address) step.address = part->bus.address_byte();
  return step;
}

std::string Firmware::listing() const {
  std::string text =
      fmt::format("chip {}; glass '{}'; spi-mode {}\n", part->name, glass, wiring.spi_mode);
  for (const Step& step : steps) {
    if (step.address) text += fmt::format("{:02x} ", *step.address);
    text += hex_bytes(step.bytes) + step.script;
    text += step.bits_left_out > 0 ? fmt::format(" less {} bits; ", step.bits_left_out) : "; ";
  }
  return text + expectation;
}

Played play(const Firmware& firmware) {
  struct Listener final : RunListener {
    void on_expectation(const Expectation& expectation) override { last = expectation; }
    std::optional<Expectation> last;
  } listener;
  GoldenRun run(firmware.part->name, firmware.glass);
  Session& session = run.session;
  session.add_listener(listener);
  Host host(firmware, session.bus());

  Played played;
  for (const Step& step : firmware.steps) {
    Played::Taken taken{.start = played.steps.empty() ? 0 : session.bus().now(),
                        .before = session.engine().status()};
    run.transfers.clear();
    step.script.empty() ? host.send(step) : static_cast<void>(run.play(step.script));
    taken.end = session.bus().now();
    session.bus().wait(5 * kMicrosecond);
    session.catch_up();
    if (run.transfers.size() == 1) taken.transfer = run.transfers[0];
    played.steps.push_back(std::move(taken));
  }
  played.result = run.play(firmware.expectation).finish().result;
  played.expectation = listener.last;
  return played;
}

}  // namespace segdrv::test
