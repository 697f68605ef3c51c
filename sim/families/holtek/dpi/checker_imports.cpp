// What lies behind segdrv_holtek_checker.sv: the golden model, clocked beside a core in a design.
#include "segdrv/golden/holtek/pin_model.hpp"
#include "sim/base/input_error.hpp"
#include "sim/families/holtek/holtek.hpp"
#include "sim/library/dpi/checker.hpp"

namespace segdrv::holtek {
namespace {

using dpi::Bit, dpi::bit_at, dpi::level_at;

/// The outputs of segdrv_holtek_core.
struct CorePorts {
  /// From bit 0 up: frame_o, data_o, data_oe_o, irq_pull_o, bz_o.
  std::uint32_t flags = 0;
  std::uint32_t com = 0;
  std::uint32_t palette = 0;
  std::array<std::uint32_t, 3> seg{};
  std::array<std::uint32_t, 2> select{};

  [[nodiscard]] bool frame() const { return (flags & 1) != 0; }
  bool operator==(const CorePorts&) const = default;
};

class CoreChecker final : public dpi::Checker {
 public:
  CoreChecker(const Part& part, bool may_idle)
      : Checker("segdrv_holtek_core", "osci_i", may_idle), part_(part) {
    if (part.first_seg < 0 || part.seg_count < 1 || part.seg_count > kAddresses - part.first_seg) {
      throw InputError("FIRST_SEG and SEG_COUNT must lie within the 32 addresses");
    }
  }

  /// A rising edge. `ports` are as just before it, and so the result of the edge before.
  void clock(Inputs inputs, bool tick, const CorePorts& ports) {
    if (is_comparing()) compare(ports);
    const Settings& settings = model_.state().settings;
    count({.reset = (inputs & kReset) != 0,
           .tick = tick,
           .outputs_moved = ports != last_,
           .frame_began = ports.frame() && !last_.frame(),
           .display_on = settings.display_on(),
           .external_clock = settings.clock_source != ClockSource::Rc});
    last_ = ports;
    model_.step(inputs, tick);
  }

 private:
  void compare(const CorePorts& ports) const {
    OutputPins levels{.frame = ports.frame(),
                      .sda_pull = (ports.flags & 2) == 0,
                      .others = static_cast<std::uint16_t>(ports.flags >> 2)};
    OutputPins factored = levels;
    for (int com = 0; com < kComs; ++com) {
      levels.com[com] = level_at({&ports.com, 1}, com);
      factored.com[com] = level_at({&ports.palette, 1}, bit_at(ports.select, com));
    }
    for (int line = 0; line < part_.seg_count; ++line) {
      levels.seg[part_.first_seg + line] = level_at(ports.seg, line);
      factored.seg[part_.first_seg + line] =
          level_at({&ports.palette, 1}, 2 + bit_at(ports.select, kComs + line));
    }
    OutputPins golden;
    copy_outputs(model_.outputs(), golden);
    const PartSpec& widest = family().parts().front();
    if (levels != golden) fail(Mismatch(widest, 0, levels, golden).first, "");
    if (factored != golden) fail(Mismatch(widest, 0, factored, golden).first, kByPalette);
  }

  Part part_;
  PinModel model_{part_};
  CorePorts last_;
};

}  // namespace

extern "C" {

void* segdrv_dpi_holtek_checker_new(const char* path, int first_seg, int seg_count, int has_reads,
                                    int has_osci, int has_timer, Bit may_idle) {
  return dpi::add_instance(path, [&] {
    return std::make_unique<CoreChecker>(Part{.first_seg = first_seg,
                                              .seg_count = seg_count,
                                              .has_reads = has_reads != 0,
                                              .has_osci = has_osci != 0,
                                              .has_timer = has_timer != 0},
                                         may_idle != 0);
  });
}

/// `inputs` are the golden model's flags. Returns whether all is well.
Bit segdrv_dpi_holtek_checker_clock(void* handle, int inputs, Bit tick, int flags, int com,
                                    int palette, const std::uint32_t* seg,
                                    const std::uint32_t* select) {
  return dpi::attempt<CoreChecker>(handle, [&](CoreChecker& checker) {
    checker.clock(static_cast<Inputs>(inputs), tick != 0,
                  {static_cast<std::uint32_t>(flags),
                   static_cast<std::uint32_t>(com),
                   static_cast<std::uint32_t>(palette),
                   {seg[0], seg[1], seg[2]},
                   {select[0], select[1]}});
  });
}

}  // extern "C"

}  // namespace segdrv::holtek
