// Whether a script that parses can run on a given part.
#include <fmt/core.h>

#include <tuple>

#include "sim/base/input_error.hpp"
#include "sim/bus/timing.hpp"
#include "sim/sources/script/script.hpp"
#include "sim/sources/script/state.hpp"
#include "sim/sources/script/words.hpp"

namespace segdrv::script {
namespace {

class Fit {
 public:
  Fit(const InputFile& file, const PartSpec& part, const Glass* glass)
      : file_(file), part_(part), glass_(glass), speed_hz_(part.bus.rated_hz()) {}

  void check(const Statement& statement) {
    line_ = statement.line;
    std::visit(*this, statement.action);
    if (seconds_ > to_seconds(kLongestRun)) {
      fail("the script is too long by here; a run may last " + format_time(kLongestRun));
    }
  }

  void operator()(const BusTransfer& transfer) {
    if (transfer.framing != part_.bus.framing) {
      bus_fails(fmt::format("; use '{}', not '{}'", keyword(part_.bus.framing),
                            keyword(transfer.framing)));
    }
    for (const Message& message : transfer.messages) {
      if (!message.reads.empty() && !part_.bus.can_read) {
        fail(fmt::format("the {} bus has no 'read'{}", part_.bus.name,
                         part_.bus.in_bytes() ? "" : " on " + std::string(part_.name)));
      }
      const double bytes =
          static_cast<double>(message.bits.whole_bytes().size()) + message.read_count();
      seconds_ += (bytes + 1) * 9 / speed_hz_;
    }
    has_transfer_ = true;
  }

  void operator()(const Wait& wait) { seconds_ += to_seconds(wait.duration); }
  void operator()(const WaitCycles& wait) { seconds_ += to_seconds(time_of(wait.cycles)); }
  void operator()(const Speed& speed) { speed_hz_ = speed.hz; }

  void operator()(const SpiMode& /*mode*/) const {
    if (!part_.has(Pin::Select)) bus_fails(" and has no SPI mode");
  }

  void operator()(const Oscin& oscin) const {
    if (oscin.hz != 0 && !part_.has(Pin::Oscillator)) part_fails("has no OSCIN pin");
  }

  void operator()(const SetPins& pins) {
    if (pins.needs_inhb && !part_.has(Pin::Inhibit)) part_fails("has no INHb pin");
    has_transfer_ = has_transfer_ || !pins.needs_inhb;
  }

  void operator()(const Expect& expect) const {
    switch (expect.kind) {
      case Expect::Kind::Text:
      case Expect::Kind::Digits:
      case Expect::Kind::Icon:
        check_glass(expect);
        break;
      case Expect::Kind::Lit:
      case Expect::Kind::Ram:
        if (std::ssize(expect.value) > part_.addresses) {
          part_fails("has " + std::to_string(part_.addresses) + " addresses, but this gives " +
                     std::to_string(expect.value.size()) + " digits");
        }
        break;
      case Expect::Kind::State:
        check_state(expect);
        break;
      case Expect::Kind::Acks:
      case Expect::Kind::Read:
        if (!part_.bus.acknowledges && !part_.bus.can_read) bus_fails(" and never answers");
        check_answers(expect);
        break;
    }
  }

  void operator()(const Chip& /*chip*/) const {}
  void operator()(const GlassName& /*glass*/) const {}
  void operator()(const SetPower& /*power*/) const {}
  void operator()(const Tick& /*tick*/) const {}

 private:
  void check_state(const Expect& expect) const try {
    judge_state(expect, part_, part_.family->make_decoder(part_)->status());
  } catch (const InputError& error) {
    fail(error.what());
  }

  void check_answers(const Expect& expect) const {
    if (expect.kind == Expect::Kind::Acks) {
      if (!part_.bus.acknowledges) bus_fails(" and never acknowledges");
    } else if (part_.has(Pin::ReadClock)) {
      if (expect.digits.empty()) fail("expected a hex digit for each nibble, as in 9d");
    } else if (expect.value.empty()) {
      try {
        Words(expect.digits).bytes();
      } catch (const InputError& error) {
        fail(error.what());
      }
    }
    if (!has_transfer_) fail("there is no transfer before this 'expect'");
  }

  void check_glass(const Expect& expect) const {
    if (glass_ == nullptr) {
      fail("'expect " + std::string(to_string(expect.kind)) +
           "' needs a glass; add a 'glass' line or pass --glass");
    }
    try {
      std::ignore = expect.kind == Expect::Kind::Icon ? glass_->icon({}, expect.icon())
                                                      : glass_->shows({}, "");
    } catch (const InputError& error) {
      fail(error.what());
    }
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(file_.name(), line_, cause);
  }
  [[noreturn]] void part_fails(const std::string& cause) const {
    fail(std::string(part_.name) + " " + cause);
  }
  [[noreturn]] void bus_fails(const std::string& so) const {
    part_fails(fmt::format("is {} {} part{}", part_.bus.article, part_.bus.name, so));
  }

  const InputFile& file_;
  const PartSpec& part_;
  const Glass* glass_;
  double speed_hz_;
  std::int64_t line_ = 0;
  double seconds_ = 0;
  bool has_transfer_ = false;
};

}  // namespace

void check(const InputFile& file, const PartSpec& part, const Glass* glass) {
  Fit fit(file, part, glass);
  for_each_statement(file, [&](const Statement& statement) { fit.check(statement); });
}

void check_without_glass(const InputFile& file, const PartSpec& part) {
  Fit fit(file, part, nullptr);
  for_each_statement(file, [&](const Statement& statement) {
    const auto* expect = std::get_if<Expect>(&statement.action);
    if (expect == nullptr || !expect->needs_glass()) fit.check(statement);
  });
}

}  // namespace segdrv::script
