#include "sim/observers/trace/tracer.hpp"

#include <utility>

namespace segdrv {

Tracer::Tracer(const Part& part, std::function<void(const Transfer&)> on_transfer)
    : builder_(part, std::move(on_transfer)), sampler_(part.bus, builder_) {}

void Tracer::on_inputs(Time time, const Inputs& inputs) {
  driven_ = inputs;
  update_line(time, cycle_at(time));
}

void Tracer::on_outputs(Time time, const Outputs& outputs) {
  const bool pull_changed = outputs.sda_pull != builder_.pull();
  if (!pull_changed && sampler_.at_rest()) return;
  // An output changes after its edge, so the next one is the first to sample it.
  const Cycle cycle = cycle_at(time) + 1;
  sampler_.run_to(cycle);
  if (!pull_changed) return;
  builder_.set_pull(outputs.sda_pull);
  update_line(time, cycle);
}

void Tracer::set_listen_only(bool listen_only) { builder_.set_captured(listen_only); }

void Tracer::advance(Time time) { sampler_.run_to(cycle_at(time)); }

void Tracer::finish(Time time) {
  advance(time);
  builder_.finish(time);
}

void Tracer::update_line(Time time, Cycle cycle) {
  Inputs line = driven_;
  if (builder_.pull() && !builder_.captured()) line.sda = false;
  sampler_.set(time, cycle, line);
}

}  // namespace segdrv
