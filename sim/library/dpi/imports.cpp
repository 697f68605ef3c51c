// The functions that segdrv_model.sv imports.
#include <cmath>

#include "sim/base/input_error.hpp"
#include "sim/library/dpi/bus_model.hpp"

namespace segdrv::dpi {
namespace {

std::optional<double> volts_or_default(double volts) {
  if (!std::isfinite(volts)) throw InputError("a voltage must be a finite number");
  return volts < 0 ? std::nullopt : std::optional(volts);
}

}  // namespace

#pragma GCC visibility push(default)
extern "C" {

void* segdrv_dpi_model_new(const char* path, const char* part, const char* glass, double vdd,
                           double vlcd, int power_up_seed, Bit strict, Bit trace, Bit may_idle) {
  return add_instance(path, [&] {
    ModelParameters parameters{.part = part,
                               .glass = glass,
                               .supply = {volts_or_default(vdd), volts_or_default(vlcd)},
                               .strict = strict != 0,
                               .trace = trace != 0,
                               .may_idle = may_idle != 0};
    if (power_up_seed >= 0) parameters.power_up_seed = power_up_seed;
    return std::make_unique<BusModel>(parameters);
  });
}

/// Returns whether the part pulls SDA low.
Bit segdrv_dpi_model_drive(void* handle, long long ps, Bit scl, Bit sda, Bit csb, Bit sd, Bit oscin,
                           Bit inhb) {
  bool pull = false;
  attempt<BusModel>(handle, [&](BusModel& model) {
    model.advance(ps);
    model.drive({scl != 0, sda != 0, csb != 0, sd != 0, oscin != 0, inhb != 0});
    pull = model.pulls_sda();
  });
  return pull;
}

long long segdrv_dpi_model_next_answer(void* handle) {
  Time delay = 0;
  attempt<BusModel>(handle, [&](BusModel& model) { delay = model.next_answer(); });
  return delay;
}

void segdrv_dpi_model_advance(void* handle, long long ps) {
  attempt<BusModel>(handle, [&](BusModel& model) { model.advance(ps); });
}

void segdrv_dpi_model_begin_look(void* handle) {
  attempt<BusModel>(handle, [](BusModel& model) { model.begin_look(); });
}

Bit segdrv_dpi_model_can_look(void* handle) {
  bool can = true;
  attempt<BusModel>(handle, [&](BusModel& model) { can = model.can_look(); });
  return can;
}

const char* segdrv_dpi_model_read(void* handle, const char* kind) {
  return attempt_text<BusModel>(handle, [&](BusModel& model) { return model.read(kind); });
}

void segdrv_dpi_model_expect(void* handle, const char* kind, const char* value) {
  attempt<BusModel>(handle, [&](BusModel& model) { model.expect(kind, value); });
}

const char* segdrv_dpi_model_trace(void* handle) {
  return attempt_text<BusModel>(handle, [](BusModel& model) { return model.take_trace(); });
}

}  // extern "C"
#pragma GCC visibility pop

}  // namespace segdrv::dpi
