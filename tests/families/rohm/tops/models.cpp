#include "tests/families/rohm/tops/models.hpp"

#include <bit>

#include "Vcore_100mhz.h"
#include "Vcore_8mhz.h"
#include "Vtop_8mhz.h"
#include "Vtop_models.hpp"
#include "sim/families/rohm/core/probed_core.hpp"
#include "sim/families/rtl_core.hpp"

namespace segdrv::test {
namespace {

template <class Model>
constexpr TopPins kPins{.i2c = requires(Model top){top.sda_pull_o;
}
, .csb = requires(Model top) { top.csb_i; }
, .oscin = requires(Model top) { top.oscin_i; }
, .inhb = requires(Model top) { top.inhb_i; }
, .test2 = requires(Model top) { top.test2_i; }
, .leds = requires(Model top) { top.led_pull_o; }
};  // namespace segdrv::test

/// The level of one line of a port, whatever type Verilator gave the port.
Level level_in(const void* port, int line) {
  static_assert(std::endian::native == std::endian::little);
  const auto* bytes = static_cast<const std::uint8_t*>(port);
  int level = 0;
  for (int bit = 3 * line + 2; bit >= 3 * line; --bit) {
    level = level << 1 | (bytes[bit / 8] >> bit % 8 & 1);
  }
  return static_cast<Level>(level);
}

template <class Model>
class Top final : public Core {
 public:
  Top(const Part& part, PowerUp power_up) : part_(&part), context_(power_up.seed) {
    if constexpr (kPins<Model>.test2) top_.test2_i = power_up.test2;
  }

  const OutputPins& step(Pins inputs, bool /*tick*/) override {
    top_.scl_i = inputs.clock();
    if constexpr (kPins<Model>.i2c) {
      top_.sda_i = inputs.data();
    } else {
      top_.sd_i = inputs.data();
      top_.csb_i = inputs.select();
    }
    if constexpr (kPins<Model>.oscin) top_.oscin_i = inputs.oscillator();
    if constexpr (kPins<Model>.inhb) top_.inhb_i = inputs.inhibit();

    verilated::clock(top_);

    if constexpr (kPins<Model>.i2c) outputs_.sda_pull = top_.sda_pull_o != 0;
    if constexpr (kPins<Model>.leds) outputs_.leds = top_.led_pull_o;
    outputs_.power = top_.power_o;
    if (com_ != top_.com_o || std::memcmp(seg_.data(), &top_.seg_o, sizeof seg_) != 0) unpack();
    rohm::copy_outputs(outputs_, pins_);
    return pins_;
  }

  [[nodiscard]] std::optional<Status> status() const override { return std::nullopt; }

 private:
  void unpack() {
    com_ = top_.com_o;
    std::memcpy(seg_.data(), &top_.seg_o, sizeof seg_);
    for (int com = 0; com < kComs; ++com) outputs_.com[com] = level_in(&com_, com);
    for (int i = 0; i < part_->seg_count; ++i) {
      outputs_.seg[part_->first_seg + i] = level_in(seg_.data(), i);
    }
  }

  const Part* part_;
  verilated::LoneContext context_;
  Model top_{&context_};
  std::uint16_t com_ = 0;
  std::array<std::uint8_t, sizeof top_.seg_o> seg_{};
  Outputs outputs_;
  OutputPins pins_;
};

}  // namespace

std::unique_ptr<Core> make_top(const Part& part, PowerUp power_up) {
  return with_Vtop(part.name, [&]<class Model>() -> std::unique_ptr<Core> {
    return std::make_unique<Top<Model>>(part, power_up);
  });
}

TopPins top_pins(const Part& part) {
  return with_Vtop(part.name, []<class Model>() { return kPins<Model>; });
}

std::unique_ptr<Core> make_bu9796amuv_top_at_8mhz() {
  return std::make_unique<Top<Vtop_8mhz>>(*find_part("bu9796amuv"), PowerUp{});
}

std::unique_ptr<Core> make_bu9797fuv_core(int clock_hz) {
  const PartSpec& part = rohm::spec_of(*find_part("bu9797fuv"));
  if (clock_hz == 8'000'000) return std::make_unique<rohm::ProbedCore<Vcore_8mhz>>(part);
  if (clock_hz == 100'000'000) return std::make_unique<rohm::ProbedCore<Vcore_100mhz>>(part);
  return make_rtl_core(part);
}

}  // namespace segdrv::test
