#include "sim/library/api/bench.hpp"

#include <utility>

#include "sim/base/input_error.hpp"
#include "sim/base/output_file.hpp"
#include "sim/library/api/linked_core.hpp"
#include "sim/observers/glass/catalogue.hpp"
#include "sim/observers/glass/drawing.hpp"
#include "sim/reports/html_report.hpp"
#include "sim/sources/script/script.hpp"

namespace segdrv {
namespace {

template <typename Action>
auto with_public_errors(const Action& action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw Error(SEGDRV_ERROR, error.what());
  }
}

const Part* part_named(const std::string& name) {
  const Part* part = find_part(name);
  if (part == nullptr) refuse(script::unknown_part(name));
  return part;
}

}  // namespace

[[gnu::weak]] std::unique_ptr<Core> make_linked_core(const Part& /*part*/) { return nullptr; }

Display::Bench::Bench(const std::string& part_name)
    : part_(part_named(part_name)), speed_hz_(rated_speed_hz(*part_)) {
  power_on();
}

const Glass& Display::Bench::glass() const {
  if (session_->glass() == nullptr) refuse("text and icons need a glass; set one first");
  return *session_->glass();
}

State Display::Bench::state() const {
  require_agreement();
  return engine().state();
}

void Display::Bench::set_glass(const std::string& name_or_path) {
  require_unused("the glass");
  LoadedGlass loaded = with_public_errors([&] { return load_glass(name_or_path, *part_); });
  options_.glass = std::move(loaded.glass);
  glass_files_ = std::move(loaded.files);
  power_on();
}

void Display::Bench::set_supply(Supply supply) {
  require_unused("the supply");
  options_.supply = supply;
  power_on();
}

void Display::Bench::set_speed(double hz) {
  speed_hz_ = hz;
  session_->host().set_speed(hz);
}

void Display::Bench::set_spi_mode(int mode) {
  spi_mode_ = mode;
  session_->host().set_spi_mode(mode);
}

void Display::Bench::act(const std::function<void(Host&)>& action) {
  require_agreement();
  if (engine().now() > kLongestRun) refuse(kRunTooLong);
  used_ = true;
  settled_.reset();
  try {
    with_public_errors([&] { action(session_->host()); });
  } catch (const Mismatch& mismatch) {
    session_->record(mismatch);
    mismatch_ = mismatch.what();
    require_agreement();
  }
}

void Display::Bench::warn(const std::string& code, const std::string& message) {
  used_ = true;
  session_->checker().warn(code, engine().now(), message);
  if (settled_) settled_ = session_->result();
}

const RunResult& Display::Bench::look() {
  if (!settled_) {
    act([this](Host& /*host*/) {
      session_->settle();
      settled_ = session_->result();
    });
  }
  return *settled_;
}

void Display::Bench::write_svg(const std::string& path) {
  write(path, [](std::ostream& out, const RunResult& result) {
    out << draw_svg(*result.part, result.glass, result.measurement);
  });
}

void Display::Bench::write_html(const std::string& path) {
  write(path, [this](std::ostream& out, const RunResult& result) { html_->write(out, result); });
}

void Display::Bench::power_on() {
  std::unique_ptr<Core> core = make_linked_core(*part_);
  options_.engine.kind = core ? EngineKind::Lockstep : EngineKind::Golden;
  try {
    session_ = std::make_unique<Session>(*part_, options_, std::move(core));
  } catch (const Mismatch& mismatch) {
    throw Error(SEGDRV_MISMATCH, mismatch.what());
  }
  html_ = std::make_unique<HtmlReport>(*part_, session_->glass(), session_->meter());
  session_->add_listener(*html_);
  set_speed(speed_hz_);
  set_spi_mode(spi_mode_);
}

void Display::Bench::require_unused(const std::string& what) const {
  if (used_) refuse(what + " must be set before any traffic, pin, wait or look at the glass");
}

void Display::Bench::require_agreement() const {
  if (mismatch_) throw Error(SEGDRV_MISMATCH, *mismatch_);
}

void Display::Bench::write(const std::string& path,
                           const std::function<void(std::ostream&, const RunResult&)>& writer) {
  for (const std::string& input : glass_files_) {
    if (same_file(path, input)) refuse(path + ": this is the glass file; choose another name");
  }
  // After a mismatch nothing can settle, but that is when a report helps most.
  const bool known = mismatch_.has_value();
  try {
    look();
  } catch (const Error& error) {
    if (error.status() != SEGDRV_MISMATCH) throw;
  }
  with_public_errors([&] {
    OutputFile file(path);
    writer(file.stream(), settled_ ? *settled_ : session_->result());
    file.commit();
  });
  if (!known) require_agreement();
}

}  // namespace segdrv
