// What the pins showed, beside what someone read on the glass.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "sim/tools/mapping/pixel_set.hpp"

namespace segdrv::mapping {

struct Sighting {
  std::string where;  ///< "clock.seg:12", or "--saw 1.25s".
  PixelSet lit;
  std::string text;
  Blanks blanks = Blanks::Dropped;
};

struct IconSighting {
  std::string where;
  PixelSet lit;
  std::string name;
  bool on = false;
};

/// When one pixel was lit, in all the files.
struct PixelHistory {
  struct Spell {
    std::string file;
    Time from = 0;
    Time until = 0;
  };
  std::vector<Spell> first_spells;
  std::int64_t spells = 0;
};

struct Evidence {
  std::size_t files = 0;
  std::vector<std::string> inputs;  ///< The scripts, and the files that they name.
  std::vector<Sighting> sightings;  ///< No two are alike.
  std::vector<IconSighting> icons;
  std::array<PixelHistory, kPixels> history;
  std::vector<std::string> notes;
};

/// As on the command line.
struct EvidenceOptions {
  std::vector<std::string> files;
  std::vector<std::string> saw;
  std::string before;
  std::string map;
  std::string sample_rate;
};

/// Plays each file on a part of its own. Throws `InputError`.
Evidence gather_evidence(const EvidenceOptions& options, const PartSpec& part);

}  // namespace segdrv::mapping
