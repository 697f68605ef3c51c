#include "sim/observers/warnings/cures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "sim/observers/warnings/advice.hpp"

namespace segdrv {
namespace {

using advice::Advice, advice::Reading, advice::Replay, advice::Scene, advice::Traffic,
    advice::Trials;

/// The edit that goes straight at a warning, where no slip is behind it.
struct PlainCure {
  std::string words;
  Traffic traffic;
};

PlainCure leave_out_undefined(const Trials& trials) {
  Traffic traffic;
  for (Reading message : trials.scene().messages) {
    for (auto each = message.commands.rbegin(); each != message.commands.rend(); ++each) {
      if (each->is(Effect::Role::Undefined))
        message.bits = message.without(each->first_bit, each->bits);
    }
    traffic.push_back({message.time, message.bits, message.unpowered});
  }
  return {"Leave out the undefined commands.", traffic};
}

PlainCure reset_first(const Trials& trials) {
  const Scene& scene = trials.scene();
  Traffic traffic = trials.traffic();
  traffic.insert(traffic.begin(), {0, scene.to_part(spell(scene.part, Intent::Reset).bits)});
  return {fmt::format("Send {} first.", command_for(scene.part, Intent::Reset)), traffic};
}

PlainCure write_first(const Trials& trials) {
  const Scene& scene = trials.scene();
  Traffic traffic;
  for (const Message& message :
       scene.part.family->preload(scene.part, scene.messages[0].before.ram)) {
    traffic.push_back({0, message.bits});
  }
  traffic.insert(traffic.end(), trials.traffic().begin(), trials.traffic().end());
  return {"Write it before turning the display on.", traffic};
}

struct Curable {
  std::string_view code;
  bool (*is_gone)(const Replay& replay);
  PlainCure (*plain)(const Trials& trials) = nullptr;
  bool may_be_late_capture = false;
};

constexpr std::array<Curable, 4> kCurable{{
    {"undefined-command", [](const Replay& it) { return it.undefined == 0; }, leave_out_undefined},
    {"cut-short", [](const Replay& it) { return it.cut == 0; }},
    {"no-reset", [](const Replay& it) { return !it.on_before_reset; }, reset_first, true},
    {"unwritten-ram", [](const Replay& it) { return !it.on_before_written; }, write_first, true},
}};

std::string cure(const Curable& curable, Time time, const Trials& trials) {
  const Replay& real = trials.real();
  const Traffic& traffic = trials.traffic();
  if (traffic.empty() || time < traffic.front().time || curable.is_gone(real)) return "";
  // Leaving the display off would silence a warning, and mend nothing.
  const std::optional<Advice> slip = trials.evident_slip(
      [&](const Replay& replay) { return curable.is_gone(replay) && trials.lights(replay); });
  if (slip) return fmt::format(" {}", slip->text());
  if (curable.plain == nullptr || trials.is_garbled()) return "";
  const PlainCure plain = curable.plain(trials);
  const Replay replay = trials.replay(plain.traffic);
  return curable.is_gone(replay) && replay.status == real.status ? fmt::format(" {}", plain.words)
                                                                 : "";
}

}  // namespace

bool can_try_cure(const Warning& warning) {
  return std::ranges::count(kCurable, warning.code, &Curable::code) != 0;
}

std::string tried_cure(const Warning& warning, const Trials& trials, const History& history) {
  if (!can_try_cure(warning)) return "";
  const Curable& curable = *std::ranges::find(kCurable, warning.code, &Curable::code);
  return cure(curable, warning.time, trials) +
         (curable.may_be_late_capture ? late_capture_advice(history) : "");
}

}  // namespace segdrv
