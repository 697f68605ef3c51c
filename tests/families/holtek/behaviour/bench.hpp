// One part on one engine, driven by scripts in which `;` also ends a statement.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "sim/families/rtl_core.hpp"
#include "sim/part/catalogue.hpp"
#include "sim/session/script_player.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {

/// RC, 1/3 bias with four commons, SYS EN and LCD ON.
inline const std::string kStart = "spi bits 100 00011000 0 00101001 0 00000001 0 00000011 0;";

/// `codes` are of eight bits each, with blanks between.
inline std::string commands(const std::string& codes) {
  std::string line = "spi bits 100";
  for (std::size_t at = 0; at < codes.size(); at += 9) line += " " + codes.substr(at, 8) + "0";
  return line + ";";
}

class Bench final : private RunListener, private OutputObserver {
 public:
  Bench(const PartSpec& part, EngineKind kind) : session(part, {{kind}}, make_rtl_core(part)) {
    session.add_listener(*this);
    session.bus().add_observer(*this);
  }

  /// Each `expect` becomes an assertion.
  Bench& play(std::string script) {
    std::ranges::replace(script, ';', '\n');
    play_script(InputFile::from_memory("test.seg", std::move(script)), session);
    return *this;
  }

  /// The output of that name, as it stands.
  int output(std::string_view name) { return value_in(session.engine().outputs().others, name); }

  /// When that output changes within the coming `span`, in milliseconds from now.
  std::vector<double> edges_of(std::string_view name, Time span) {
    const Time start = session.now();
    int level = output(name);
    changes_.clear();
    session.bus().wait(span);
    std::vector<double> edges;
    for (const auto& [time, others] : changes_) {
      if (value_in(others, name) == level) continue;
      level = 1 - level;
      edges.push_back(to_seconds(time - start) * 1e3);
    }
    return edges;
  }

  Session session;
  std::vector<Picture> pictures;

 private:
  [[nodiscard]] int value_in(std::uint16_t others, std::string_view name) const {
    int found = -1;
    for_each_bit_field(session.part().other_outputs, others, [&](const BitField& field, int value) {
      if (field.name == name) found = value;
    });
    return found;
  }

  void on_expectation(const Expectation& expectation) override {
    CAPTURE(expectation.line, expectation.kind, expectation.expected, expectation.actual);
    CHECK(expectation.passed);
  }
  void on_picture(const Picture& picture) override { pictures.push_back(picture); }
  void on_outputs(Time time, const OutputPins& outputs) override {
    changes_.emplace_back(time, outputs.others);
  }

  std::vector<std::pair<Time, std::uint16_t>> changes_;
};

using PartNames = std::vector<std::string>;
inline const PartNames kFullParts{"ht1621b", "tm1621"};
inline const PartNames kAllParts{"ht1621b", "tm1621", "tm1621d"};

/// Calls `test` for each part on each engine. The monitor's decoder must end as the engine does.
inline void on(const PartNames& names, const std::function<void(Bench&)>& test) {
  for (const std::string& name : names) {
    for (const EngineKind kind : {EngineKind::Rtl, EngineKind::Golden, EngineKind::Lockstep}) {
      CAPTURE(name, to_string(kind));
      Bench bench(part_named(name), kind);
      test(bench);
      bench.session.finish();
      CHECK(bench.session.monitor().decoder().status() == bench.session.engine().status());
    }
  }
}
inline void on(const PartNames& names, const std::string& script) {
  on(names, [&](Bench& bench) { bench.play(script); });
}

}  // namespace segdrv::test
