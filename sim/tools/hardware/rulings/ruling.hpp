// What we ruled where the datasheets are silent, and the experiments that would ask a real chip.
#pragma once

#include <string>
#include <vector>

#include <string_view>
#include "sim/part/part.hpp"

namespace segdrv::rulings {

/// What an experiment looks at. questions.hpp has more for a person.
struct Question {
  /// The port sees the last transfer's acknowledges, and what it read. All else needs eyes or a
  /// scope.
  enum class Probe { Acknowledge, ReadBack, Person };

  std::string_view text;
  Probe probe = Probe::Person;

  bool operator==(const Question&) const = default;
};

inline constexpr Question kAcknowledge{"Is the whole of the last transfer acknowledged?",
                                       Question::Probe::Acknowledge};
inline constexpr Question kReadBack{"What is read?", Question::Probe::ReadBack};
inline constexpr Question kGlass{"Watch the glass for 6 s. How is it?"};

/// One way to read the datasheets.
struct Reading {
  std::string meaning;
  std::string outcome;
  /// For another reading than the clone's: a script on which the clone acts it out, if any does.
  std::string imitation;
};

struct Experiment {
  std::string script;
  Question question = kGlass;
  std::vector<Reading> readings;  ///< The clone's comes first.
  std::string preparation;        ///< What the person must do before the traffic, if anything.
  bool unplugs_chip = false;      ///< In that preparation.

  [[nodiscard]] bool needs_person() const { return question.probe == Question::Probe::Person; }
};

struct Ruling {
  std::string name;
  std::string rule;  ///< Words that the manual has in this ruling, and in no other.
  std::vector<Experiment> experiments;
  std::string why_unobservable;  ///< If it has none.
};

// These can be told apart on any glass, however it is wired.
inline constexpr const char* kDark = "all dark";
inline constexpr const char* kPartly = "partly lit";
inline constexpr const char* kLit = "all lit";

inline constexpr const char* kUnplug =
    "Unplug the chip from the bus and its supply for ten seconds, and plug it in again.";

/// What a family's catalogue is written with.
class Lister {
 protected:
  void add(const char* name, const char* rule, Experiment experiment) {
    rulings_.push_back({name, rule});
    also(std::move(experiment));
  }
  void also(Experiment experiment) { rulings_.back().experiments.push_back(std::move(experiment)); }
  void add_unobservable(const char* name, const char* rule, const char* why) {
    rulings_.push_back({name, rule, {}, why});
  }

  std::vector<Ruling> rulings_;
};

/// All that a family has for one part.
struct Catalogue {
  /// A wiring check, and then the rulings in the manual's order. The check shows that the chip
  /// hears the port and the person sees the glass. Without it, a loose wire would bear out every
  /// ruling that leaves the glass dark.
  std::vector<Ruling> rulings;
  /// One transfer, as a line of a script, that leaves the chip at rest with no DC on its glass.
  std::string rest;
};

/// Each family defines `make_catalogue`, in its namespace and its folder `rulings`.
Catalogue catalogue_of(const PartSpec& part);

}  // namespace segdrv::rulings
