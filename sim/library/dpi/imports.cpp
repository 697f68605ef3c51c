// The functions that the SystemVerilog modules import. Their types are those of IEEE 1800's
// Annex H: a chandle is a pointer, a bit is a byte, and a bit vector is words of 32 bits.
//
// No exception leaves. The first failure is kept, later calls do nothing, and the module, which
// asks for it after each call, stops the simulation.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <list>
#include <memory>
#include <mutex>

#include "sim/base/input_error.hpp"
#include "sim/library/dpi/bus_model.hpp"
#include "sim/library/dpi/core_checker.hpp"

namespace segdrv::dpi {
namespace {

using Bit = std::uint8_t;

/// One instance of either module.
struct Instance {
  std::string path;
  std::unique_ptr<BusModel> model;
  std::unique_ptr<CoreChecker> checker;
  std::string failure;
  std::string text;  ///< The last string that was returned.
  bool ended = false;
};

/// Returns whether all is well.
template <typename Action>
bool attempt(void* handle, const Action& action) noexcept {
  Instance& instance = *static_cast<Instance*>(handle);
  try {
    if (instance.failure.empty() && !instance.ended) action(instance);
  } catch (const std::exception& error) {
    instance.failure = error.what();
  }
  return instance.failure.empty();
}

template <typename Query>
const char* attempt_text(void* handle, const Query& query) noexcept {
  std::string& text = static_cast<Instance*>(handle)->text;
  text.clear();
  attempt(handle, [&](Instance& instance) { text = query(instance); });
  return text.c_str();
}

std::string end_instance(Instance& instance) {
  Ending ending = instance.model ? instance.model->end() : instance.checker->end();
  instance.ended = true;
  instance.model.reset();
  instance.checker.reset();
  if (!ending.passed) instance.failure = "the run has failed";
  return instance.path + ": " + ending.text;
}

/// Owns the instances. A C++ testbench that never calls Verilator's final() runs no `final` block,
/// and must not pass for that reason.
class Instances {
 public:
  Instance* add(const char* path) {
    const std::scoped_lock lock(mutex_);
    return &all_.emplace_back(Instance{.path = printable(path)});
  }

  ~Instances() {
    bool failed = false;
    for (Instance& instance : all_) {
      if (instance.ended || !instance.failure.empty()) continue;
      std::fputs(attempt_text(&instance, end_instance), stdout);
      failed = failed || !instance.failure.empty();
    }
    if (!failed) return;
    std::fflush(nullptr);
    std::_Exit(EXIT_FAILURE);
  }

 private:
  std::mutex mutex_;
  std::list<Instance> all_;
};

// Made as the library loads, so that it goes after the testbench's own statics.
Instances instances;

std::optional<double> volts_or_default(double volts) {
  if (!std::isfinite(volts)) throw InputError("a voltage must be a finite number");
  return volts < 0 ? std::nullopt : std::optional(volts);
}

}  // namespace

#pragma GCC visibility push(default)
extern "C" {

/// Empty while all is well.
const char* segdrv_dpi_failure(void* handle) {
  return static_cast<Instance*>(handle)->failure.c_str();
}

/// The closing report. If the run has not passed, that is then a failure.
const char* segdrv_dpi_end(void* handle) { return attempt_text(handle, end_instance); }

void* segdrv_dpi_model_new(const char* path, const char* part, const char* glass, double vdd,
                           double vlcd, int power_up_seed, Bit strict, Bit trace, Bit may_idle) {
  Instance* handle = instances.add(path);
  attempt(handle, [&](Instance& instance) {
    ModelParameters parameters{.part = part,
                               .glass = glass,
                               .supply = {volts_or_default(vdd), volts_or_default(vlcd)},
                               .strict = strict != 0,
                               .trace = trace != 0,
                               .may_idle = may_idle != 0};
    if (power_up_seed >= 0) parameters.power_up_seed = power_up_seed;
    instance.model = std::make_unique<BusModel>(parameters);
  });
  return handle;
}

/// Returns whether the part pulls SDA low.
Bit segdrv_dpi_model_drive(void* handle, long long ps, Bit scl, Bit sda, Bit csb, Bit sd, Bit oscin,
                           Bit inhb) {
  bool pull = false;
  attempt(handle, [&](Instance& instance) {
    instance.model->advance(ps);
    instance.model->drive({scl != 0, sda != 0, csb != 0, sd != 0, oscin != 0, inhb != 0});
    pull = instance.model->pulls_sda();
  });
  return pull;
}

long long segdrv_dpi_model_next_answer(void* handle) {
  Time delay = 0;
  attempt(handle, [&](Instance& instance) { delay = instance.model->next_answer(); });
  return delay;
}

void segdrv_dpi_model_advance(void* handle, long long ps) {
  attempt(handle, [&](Instance& instance) { instance.model->advance(ps); });
}

void segdrv_dpi_model_begin_look(void* handle) {
  attempt(handle, [](Instance& instance) { instance.model->begin_look(); });
}

Bit segdrv_dpi_model_can_look(void* handle) {
  bool can = true;
  attempt(handle, [&](Instance& instance) { can = instance.model->can_look(); });
  return can;
}

const char* segdrv_dpi_model_read(void* handle, const char* kind) {
  return attempt_text(handle, [&](Instance& instance) { return instance.model->read(kind); });
}

void segdrv_dpi_model_expect(void* handle, const char* kind, const char* value) {
  attempt(handle, [&](Instance& instance) { instance.model->expect(kind, value); });
}

const char* segdrv_dpi_model_trace(void* handle) {
  return attempt_text(handle, [](Instance& instance) { return instance.model->take_trace(); });
}

void* segdrv_dpi_checker_new(const char* path, int clk_hz, int three_wire, int two_byte,
                             int addresses, int first_seg, int seg_count, int has_inhb,
                             int has_reads, int has_slow_blink, int sda_hold_ns, Bit may_idle) {
  Instance* handle = instances.add(path);
  attempt(handle, [&](Instance& instance) {
    instance.checker = std::make_unique<CoreChecker>(
        CoreParameters{clk_hz, three_wire != 0, two_byte != 0, addresses, first_seg, seg_count,
                       has_inhb != 0, has_reads != 0, has_slow_blink != 0, sda_hold_ns},
        may_idle != 0);
  });
  return handle;
}

/// Returns whether all is well.
Bit segdrv_dpi_checker_clock(void* handle, Bit rst, Bit tick, Bit scl, Bit sda, Bit csb, Bit oscin,
                             Bit inhb, Bit sda_pull, int led_pull, int com,
                             const std::uint32_t* seg, const std::uint32_t* select, int palette,
                             int power, Bit frame) {
  return attempt(handle, [&](Instance& instance) {
    CorePorts ports{.com = static_cast<std::uint32_t>(com),
                    .palette = static_cast<std::uint32_t>(palette),
                    .led_pull = static_cast<std::uint8_t>(led_pull),
                    .power = static_cast<std::uint8_t>(power),
                    .sda_pull = sda_pull != 0,
                    .frame = frame != 0};
    std::copy_n(seg, ports.seg.size(), ports.seg.begin());
    std::copy_n(select, ports.select.size(), ports.select.begin());
    instance.checker->clock({scl != 0, sda != 0, csb != 0, oscin != 0, inhb != 0, rst != 0},
                            tick != 0, ports);
  });
}

}  // extern "C"
#pragma GCC visibility pop

}  // namespace segdrv::dpi
