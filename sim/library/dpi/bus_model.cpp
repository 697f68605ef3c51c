#include "sim/library/dpi/bus_model.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>
#include <vector>

#include "sim/base/input_error.hpp"
#include "sim/library/api/expectation.hpp"
#include "sim/observers/glass/catalogue.hpp"
#include "sim/observers/glass/drawing.hpp"
#include "sim/part/catalogue.hpp"
#include "sim/sources/script/state.hpp"

namespace segdrv::dpi {
namespace {

// As `Session::settle` waits: one start brings the settings to the scan, and two end a frame each.
constexpr int kFrameStartsToLook = 3;
constexpr Time kLongestLull = 3 * kSlowestFrame;

constexpr const char* kSource = "segdrv_model";

bool data_port(const BusSpec& bus, const ModelPins& pins) {
  switch (bus.framing) {
    case Framing::I2c:
      return pins.sda;
    case Framing::Select:
      return pins.sd && (pins.sda || !bus.has(Pin::ReadClock));
  }
  return true;
}

// The first in bit 0.
int lit_leds(const PartSpec& part, const OutputPins& outputs) {
  int leds = 0;
  int count = 0;
  for_each_bit_field(part.other_outputs, outputs.others, [&](const BitField& pin, int level) {
    if (pin.name.starts_with("led")) leds |= level << count++;
  });
  return leds;
}

}  // namespace

BusModel::BusModel(const ModelParameters& parameters)
    : session_(part_named(parameters.part, "PART"), {.engine = {EngineKind::Golden},
                                                     .supply = parameters.supply,
                                                     .strict = parameters.strict,
                                                     .power_up_seed = parameters.power_up_seed}),
      may_idle_(parameters.may_idle) {
  if (const Relative* relative = relative_named(parameters.part)) {
    session_.note(describe(*relative));
  }
  if (!parameters.glass.empty()) {
    LoadedGlass loaded = load_glass(parameters.glass, session_.part());
    session_.set_glass(std::move(loaded.glass));
    for (std::string& note : loaded.notes) session_.note(std::move(note));
  }
  report_.emplace(printed_, session_.part(), session_.glass(), false);
  if (parameters.trace) session_.add_listener(*report_);
}

// A session begins after the datasheets' wait from power-on. Until the testbench has come that far
// its pins are only noted, so that the two keep the same time.
void BusModel::advance(Time time) {
  if (time < now_ || time > kLongestRun) {
    throw InputError("time must run forwards, for at most " + format_time(kLongestRun));
  }
  now_ = time;
  WiredBus& bus = session_.bus();
  if (now_ + lead_ < bus.now()) return;

  const bool pulled = pulls_sda();
  session_.act([&] {
    bus.drive(inputs_);
    bus.wait(now_ + lead_ - bus.now());
  });
  if (pulls_sda() != pulled) pull_changed_ = now_;
  const std::int64_t frames = session_.meter().frames_started();
  if (frames != scan_moved_.frames) scan_moved_ = {now_, frames};
}

void BusModel::drive(const ModelPins& pins) {
  const BusSpec& bus = session_.part().bus;
  const Pins inputs = inputs_of(pins);
  if (now_ + lead_ < session_.part().power_on_wait && begins_transfer(inputs)) start_early();

  const Pins before = std::exchange(inputs_, inputs);
  if (inputs.oscillator() && !before.oscillator()) follow_oscin();
  if (bus.acknowledges && inputs.clock() && !before.clock()) check_open_drain();
  if (inputs != before.with(Pin::Oscillator, inputs.oscillator())) {
    last_change_ = {now_, session_.meter().frames_started()};
    if (bus.acknowledges || bus.can_read) answer_by_ = now_ + time_of(kRestCycles);
  }
  advance(now_);
}

Pins BusModel::inputs_of(const ModelPins& pins) const {
  const PartSpec& part = session_.part();
  return Pins()
      .with(Pin::Clock, pins.scl)
      .with(Pin::Data, data_port(part.bus, pins))
      .with(Pin::Select, !part.has(Pin::Select) || pins.csb)
      .with(Pin::Oscillator, part.has(Pin::Oscillator) && pins.oscin)
      .with(Pin::Inhibit, !part.has(Pin::Inhibit) || pins.inhb)
      .with(Pin::ReadClock, !part.has(Pin::ReadClock) || pins.inhb);
}

// A master's outputs may be low until its own reset, and their rise from there is no traffic.
bool BusModel::begins_transfer(Pins inputs) const {
  const Pin opener = session_.part().has(Pin::Select) ? Pin::Select : Pin::Data;
  return now_ > 0 && !inputs[opener] && (inputs_[opener] || (inputs.clock() && !inputs_.clock()));
}

void BusModel::start_early() {
  lead_ = session_.part().power_on_wait;
  advance(now_);
  session_.warn("too-early", "A transfer begins " + format_time(now_) +
                                 " after power-on at time 0, when silicon may still be in reset. "
                                 "Wait " +
                                 format_time(lead_) + " first.");
  session_.note("because of the early start, the times in this report are " + format_time(lead_) +
                " ahead of the testbench's");
}

void BusModel::follow_oscin() {
  oscin_period_ = now_ - std::exchange(oscin_rose_, now_);
  const Mode mode = session_.engine().status().mode;
  if (mode.external_clock && mode.display_on) scan_moved_.time = now_;
}

void BusModel::check_open_drain() {
  if (!pulls_sda() || !inputs_.data() || pull_changed_ == now_) return;
  session_.warn("sda-driven-high",
                "SDA is high while the part pulls it low. SDA is open drain: drive 1'b0 or 1'bz, "
                "never 1'b1, and join sda_io to the line itself.");
}

Time BusModel::next_answer() const {
  if (now_ >= answer_by_) return 0;
  // Just after the part's next clock edge.
  const Time time = now_ + lead_;
  return time_of(cycle_at(time)) + 1 - time;
}

void BusModel::begin_look() { look_from_ = last_change_; }

bool BusModel::can_look() const {
  return scan_moved_.frames >= look_from_.frames + kFrameStartsToLook ||
         now_ > std::max(look_from_.time, scan_moved_.time) + kLongestLull;
}

Pixels BusModel::lit() {
  session_.catch_up();
  return session_.meter().measure().lit;
}

std::string BusModel::read(const std::string& kind) {
  const PartSpec& part = session_.part();
  if (kind == "text") return glass_for_text(session_).text(lit());
  if (kind == "digits") return glass_for_text(session_).text(lit(), Blanks::Kept);
  if (kind == "lit") return to_hex(part, lit());
  if (kind == "drawing") return draw_for_terminal(part, session_.glass(), lit(), false);
  if (kind == "ram") return to_hex(part, session_.engine().status().ram);
  if (kind == "leds") return std::to_string(lit_leds(part, session_.engine().outputs()));

  if (kind == "irq") {
    return std::to_string(part.output(session_.engine().outputs(), "irq_pull").value_or(0));
  }
  if (kind.starts_with("state ")) {
    return script::spell_state(kind.substr(kind.find(' ') + 1), part, session_.engine().status());
  }
  std::vector<std::string> names;
  if (kind == "icons") {
    names = glass_for_text(session_).icons(lit());
  } else if (kind == "warnings") {
    for (const Warning& warning : session_.warnings()) names.push_back(warning.code);
  } else {
    throw InputError("there is no " + quote(kind) + " to read");
  }
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return join(names);
}

void BusModel::expect(const std::string& kind, const std::string& value) {
  if (kind == "warnings") return expect_warnings(value);
  using Kind = script::Expect::Kind;
  const Kind which = kind == "text" ? Kind::Text : kind == "digits" ? Kind::Digits : Kind::Icon;
  if (const auto complaint = expect_on_glass(session_, {which, value}, kSource)) {
    throw std::runtime_error(*complaint);
  }
}

// The glass may not have settled, so this draws none.
void BusModel::expect_warnings(const std::string& codes) {
  Expectation outcome{.file = kSource,
                      .time = session_.bus().now(),
                      .kind = "warnings",
                      .expected = codes,
                      .actual = read("warnings")};
  outcome.passed = outcome.actual == codes;
  if (!outcome.passed) throw std::runtime_error(describe_failure(outcome) + describe_warnings());
  session_.record(outcome);
}

std::string BusModel::describe_warnings() {
  std::string text;
  for (const Warning& warning : session_.warnings()) {
    text +=
        "\nwarning " + warning.code + " at " + format_time(warning.time) + ": " + warning.message;
  }
  for (const std::string& note : session_.notes()) text += "\nnote: " + printable(note);
  return text;
}

std::string BusModel::take_trace() {
  session_.catch_up();
  return std::exchange(printed_, {}).str();
}

Ending BusModel::end() {
  session_.act([&] {
    // The glass settles after the testbench has stopped, so a clock that ran must go on.
    const bool oscin_runs = now_ - oscin_rose_ < 2 * oscin_period_;
    if (oscin_runs && session_.engine().status().mode.external_clock) {
      session_.bus().set_oscin(1 / to_seconds(oscin_period_));
    }
    session_.finish();
  });
  const RunResult& result = session_.result();
  if (result.transfers == 0) {
    return Ending::unchecked(result.part->name,
                             "no transfer came on its pins" + describe_warnings(), may_idle_);
  }
  report_->write(printed_, result);
  return {result.passed, printed_.str()};
}

}  // namespace segdrv::dpi
