// Tries edits of the recorded traffic on the family's decoder, to see which of them mend a fault.
#pragma once

#include <bitset>

#include "sim/observers/advice/slip.hpp"

namespace segdrv::advice {

/// What else keeps a glass dark, and no edit of the traffic changes.
struct Surroundings {
  bool powered = true;
  bool inhibited = false;
  bool oscillator_pin_is_still = false;
};

/// How some traffic leaves the part.
struct Replay {
  Status status;
  Surroundings surroundings;
  int commands = 0;
  int undefined = 0;
  int cut = 0;           ///< Messages,
  int unaddressed = 0;   ///< and those with data, but no address in them or just before.
  int unseen = 0;        ///< Writes of set bits where the glass has nothing.
  std::bitset<256> odd;  ///< As in `Reading`.
  bool was_reset = false;
  bool began_with_reset = false;
  bool began_oddly = false;  ///< The first command was odd.
  bool on_before_reset = false;
  bool on_before_written = false;

  [[nodiscard]] int flaws() const { return static_cast<int>(odd.count()) + cut; }
};

/// Whether the fault is gone.
using Goal = std::function<bool(const Replay& replay)>;

struct Advice {
  std::string fact;
  std::string cure;  ///< Empty unless it was tried, and mended the fault.

  [[nodiscard]] std::string text() const { return cure.empty() ? fact : fact + " " + cure; }
};

/// Of one moment: the run may not go on while it lives.
class Trials {
 public:
  Trials(const Recorder& recorder, const Monitor& monitor, const Idiom& idiom,
         const Pixels& visible, Surroundings surroundings);

  /// The unedited traffic's.
  [[nodiscard]] const Replay& real() const { return real_; }
  [[nodiscard]] const Scene& scene() const { return scene_; }
  [[nodiscard]] const Traffic& traffic() const { return recording_.traffic; }
  [[nodiscard]] Replay replay(const Traffic& traffic) const;
  /// Whether a further command would probably be spoilt on its way, as the traffic has been.
  [[nodiscard]] bool is_garbled() const;
  /// With that command sent after all the rest, unless it would be garbled.
  [[nodiscard]] Replay after_sending(Intent intent) const;
  /// With any blink in its lit half.
  [[nodiscard]] Pixels picture(const Replay& replay) const;
  [[nodiscard]] bool lights(const Replay& replay) const;

  /// The first slip whose undoing meets `goal`, of those that the traffic itself bears out.
  /// Failing that, the fact alone of a habit that keeps the part from starting.
  [[nodiscard]] std::optional<Advice> evident_slip(const Goal& goal) const;
  /// The same of those that need `Proof::Picture`, which `goal` must give.
  [[nodiscard]] std::optional<Advice> guessed_slip(const Goal& goal) const;

 private:
  /// Whether a slip with that proof is believed, given the replay without it and that with it.
  using Judge = std::function<bool(Proof proof, const Replay& mended, const Replay& unmended)>;

  [[nodiscard]] Replay replay(const Decoder& start, const Traffic& traffic,
                              std::vector<Reading>* readings = nullptr) const;
  [[nodiscard]] Replay replay(const Edges& edges) const;
  [[nodiscard]] bool has_faulty_wires() const;
  [[nodiscard]] std::optional<Advice> try_wires(const Judge& judge, bool guesses) const;
  [[nodiscard]] std::optional<Advice> try_rules(const Judge& judge, bool guesses) const;
  [[nodiscard]] std::optional<Advice> try_rule(const Rule& rule, const Judge& judge,
                                               bool guesses) const;

  const Recorder* recorder_;
  Surroundings surroundings_;
  Scene scene_;
  Recording recording_;
  Replay real_;
};

}  // namespace segdrv::advice
