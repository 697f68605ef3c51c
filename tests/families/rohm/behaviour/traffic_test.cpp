// Whole runs: published firmware's traffic, and the promise that skipping rest hides nothing.
#include <filesystem>

#include "sim/observers/glass/catalogue.hpp"
#include "sim/session/script_player.hpp"
#include "sim/sources/script/script.hpp"
#include "tests/families/rohm/behaviour/part_run.hpp"

namespace segdrv::behaviour {
namespace {

TEST_CASE("published firmware shows what it meant to") {
  int scripts = 0;
  for (const auto& entry :
       std::filesystem::directory_iterator(SEGDRV_SOURCE_DIR "/tests/traffic")) {
    if (entry.path().extension() != ".seg") continue;
    ++scripts;
    const InputFile file = InputFile::open(entry.path().string());
    const script::Header header = script::read_header(file);
    REQUIRE(header.part != nullptr);
    std::optional<Glass> glass;
    if (!header.glass.empty()) glass = load_glass(header.glass, *header.part).glass;

    for (const EngineKind kind : kEngines) {
      INFO(entry.path().filename() << " on the " << to_string(kind) << " engine");
      PartRun run(rohm::datasheet(*header.part), {.kind = kind}, glass);
      CHECK_NOTHROW(play_script(file, run.session()));
      CHECK(run.expectations >= 3);
    }
  }
  CHECK(scripts >= 7);
}

TEST_CASE("skipping rest and evaluating every cycle give the same pin changes") {
  // A fast oscillator fits a blink period into few cycles, and still leaves rest between ticks.
  const std::string common = R"(
    send ON TO_04 5a c3
    wait 4ms
    tick 5
    send ON_BY_FRAME
    wait 300us
    send OFF
    wait 400us
    send ON
  )";
  const std::string one_byte = R"(
    send f3 cc
    wait 5ms
    send e9
    oscin 300kHz
    wait 1ms
  )";
  for (const Part& part : parts()) {
    const auto changes = [&](EngineOptions options) {
      PartRun run(part, options);
      run.play(common + (one_byte_parts(part) ? one_byte : "send 82 05 85 03\n wait 1ms"));
      if (part.has_inhb) run.play("inhb 0\n wait 100us\n inhb 1\n wait 100us");
      const Engine& engine = run.engine();
      CHECK((engine.cycles_evaluated() == engine.cycles_simulated()) == options.every_cycle);
      return run.pin_changes;
    };
    INFO(part.name);
    const auto reference = changes({.kind = EngineKind::Lockstep, .every_cycle = true});
    CHECK(reference.size() > 50);
    for (const EngineKind kind : kEngines) {
      INFO("the " << to_string(kind) << " engine");
      CHECK((changes({.kind = kind}) == reference));
    }
  }
}

}  // namespace
}  // namespace segdrv::behaviour
