#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "sim/base/spool.hpp"
#include "sim/bus/wired_bus.hpp"
#include "sim/reports/report.hpp"

namespace segdrv {

/// The input pins in scope `bus`, and the outputs in `rtl`, `golden` or both, by the engine.
/// It must be an observer of `bus` as well as a listener.
class VcdReport final : public Report, public Observer {
 public:
  VcdReport(const Engine& engine, const WiredBus& bus);

  void on_inputs(Time time, Pins inputs) override;
  void on_outputs(Time time, const OutputPins& outputs) override;
  void write(std::ostream& out, const RunResult& result) override;

 private:
  struct Signal {
    std::string name;
    int width = 1;
    std::string code;
    int value = -1;  ///< As last written.
  };
  struct Scope {
    std::string_view name;
    std::vector<Signal> signals;
  };
  /// What the file holds so far.
  struct Dump {
    Scope bus;
    std::vector<Scope> sides;
    std::int64_t nanoseconds = -1;
    std::string text;  ///< Not yet passed on.

    void stamp(Time time);
    void set(Time time, Signal& signal, int value);
  };

  void dump_bus(Time time);
  void dump_outputs(Dump& dump, Time time, Scope& side, const OutputPins& outputs) const;
  void pass_on();

  const Engine* engine_;
  const WiredBus* bus_;
  Pins inputs_;
  bool pull_ = false;
  Dump dump_;
  Spool changes_;
};

}  // namespace segdrv
