// Runs the traffic of `segdrv verify` in lockstep on a part's top, verilated with coverage.
//
//   cover_rtl PART CYCLES OUT.dat
#include <fmt/core.h>
#include <verilated_cov.h>
#include <verilated_syms.h>

#include <array>
#include <cstring>
#include <string>

#include "Vcovered_models.hpp"
#include "sim/devices/verilated/model.hpp"
#include "sim/part/catalogue.hpp"
#include "sim/sources/random/episode.hpp"

namespace {

using namespace segdrv;

template <class Port>
void unpack_levels(const Port& port, Level* levels, int count) {
  std::array<std::uint8_t, sizeof(Port) + 1> bytes{};
  std::memcpy(bytes.data(), &port, sizeof(Port));
  for (int bit = 0; bit < 3 * count; bit += 3) {
    *levels++ = (bytes[bit / 8] | bytes[bit / 8 + 1] << 8) >> bit % 8 & 7;
  }
}

CData& inner_signal(VerilatedContext& context, const std::string& scope, const char* name) {
  const VerilatedScope* found = context.scopeFind(scope.c_str());
  const VerilatedVar* signal = found != nullptr ? found->varFind(name) : nullptr;
  if (signal == nullptr) throw std::runtime_error(scope + " has no public " + name);
  return *static_cast<CData*>(signal->datap());
}

/// A top as a `Core`. At the real oscillator's rate the slowest blink would take 120 million
/// cycles, so the traffic's ticks and power cycles are written into the timebase's registers.
template <class Top>
class TopCore final : public Core {
 public:
  TopCore(const PartSpec& part, Top& top)
      : part_(part),
        top_(top),
        scope_("TOP.segdrv_" + std::string(part.name)),
        tick_(inner_signal(*top.contextp(), scope_ + ".u_timebase", "tick_q")),
        powered_(inner_signal(*top.contextp(), scope_ + ".u_timebase", "powered_q")),
        frame_(inner_signal(*top.contextp(), scope_, "unused_frame")) {
    step(Pins().with(Pin::Reset, true), false);
  }

  const OutputPins& step(Pins pins, bool tick) override {
    tick_ = tick;
    drive(pins);
    if (pins.reset()) {
      // As at power-up. The timebase then holds reset for two edges, of which this is the first.
      powered_ = 0;
      verilated::clock(top_);
    }
    verilated::clock(top_);

    unpack_levels(top_.com_o, outputs_.com.data(), kComs);
    unpack_levels(top_.seg_o, &outputs_.seg[part_.first_seg], part_.seg_count);
    outputs_.frame = frame_ != 0;
    read_other_outputs();
    return outputs_;
  }

  [[nodiscard]] std::optional<Status> status() const override { return std::nullopt; }

 private:
  void drive(Pins pins) {
    if constexpr (requires { top_.scl_i; }) top_.scl_i = pins.clock();
    if constexpr (requires { top_.wr_i; }) top_.wr_i = pins.clock();
    if constexpr (requires { top_.sda_i; }) top_.sda_i = pins.data();
    if constexpr (requires { top_.sd_i; }) top_.sd_i = pins.data();
    if constexpr (requires { top_.data_i; }) top_.data_i = pins.data();
    if constexpr (requires { top_.csb_i; }) top_.csb_i = pins.select();
    if constexpr (requires { top_.cs_i; }) top_.cs_i = pins.select();
    if constexpr (requires { top_.oscin_i; }) top_.oscin_i = pins.oscillator();
    if constexpr (requires { top_.osci_i; }) top_.osci_i = pins.oscillator();
    if constexpr (requires { top_.inhb_i; }) top_.inhb_i = pins.inhibit();
    if constexpr (requires { top_.rd_i; }) top_.rd_i = pins[Pin::ReadClock];
    // Outside reset TEST2 must do nothing, so it follows a pin that the traffic moves at random.
    if constexpr (requires { top_.test2_i; }) top_.test2_i = !pins.inhibit() && !pins.reset();
  }

  // In the order of `PartSpec::other_outputs`.
  void read_other_outputs() {
    int others = 0;
    if constexpr (requires { top_.sda_pull_o; }) outputs_.sda_pull = top_.sda_pull_o;
    if constexpr (requires { top_.power_o; }) others = top_.power_o;
    if constexpr (requires { top_.led_pull_o; }) others |= top_.led_pull_o << 2;
    if constexpr (requires { top_.data_o; }) {
      outputs_.sda_pull = top_.data_o == 0;
      others = top_.data_oe_o | top_.irq_pull_o << 1 | top_.bz_o << 2;
    }
    outputs_.others = static_cast<std::uint16_t>(others);
  }

  const PartSpec& part_;
  Top& top_;
  std::string scope_;
  CData& tick_;
  CData& powered_;
  const CData& frame_;
  OutputPins outputs_;
};

template <class Top>
void cover(const PartSpec& part, const verify::Plan& plan, const char* path) {
  verilated::LoneContext context;
  context.coveragep()->forcePerInstance(true);
  Top top(&context);
  // One model serves every episode. A constant 1 then shows as one change, and a toggle as two.
  const auto borrow_top = [&](const PartSpec&) {
    return std::make_unique<TopCore<Top>>(part, top);
  };
  for (std::int64_t index = 0; index < plan.episode_count(); ++index) {
    const auto result = verify::run_episode(plan.episode(part, index), borrow_top);
    if (result.counterexample) throw Mismatch(result.counterexample->mismatch);
  }
  context.coveragep()->write(path);
}

}  // namespace

int main(int argc, char** argv) try {
  const PartSpec* part = argc == 4 ? find_spec(argv[1]) : nullptr;
  if (part == nullptr) throw std::invalid_argument("usage: cover_rtl PART CYCLES OUT.dat");
  const verify::Plan plan{.cycles = verify::parse_cycles(argv[2])};
  with_Vcovered(part->name, [&]<class Top>() { cover<Top>(*part, plan, argv[3]); });
  return 0;
} catch (const std::exception& error) {
  fmt::print(stderr, "cover_rtl: {}\n", error.what());
  return 1;
}
