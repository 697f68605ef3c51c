// Which of a part's COM and SEG lines each pin of a glass goes to.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "sim/observers/glass/commons.hpp"
#include "sim/observers/glass/glass.hpp"
#include "sim/observers/glass/glass_file.hpp"
#include "sim/part/part.hpp"

namespace segdrv {

class Wiring {
 public:
  /// Throws `InputError` where the pin table, the commons and [wiring] do not agree.
  Wiring(const GlassFile& file, const Commons& commons, const PartSpec& part);

  /// Nothing when the pin, or the common of that column, is not connected.
  [[nodiscard]] std::optional<Pixel> pixel(int pin, int column) const;
  [[nodiscard]] int first_seg() const { return first_seg_; }
  [[nodiscard]] int last_seg() const { return last_seg_; }

 private:
  void wire_commons(const GlassFile& file, const Commons& commons);
  void wire_segments(const GlassFile& file, const Commons& commons, const PartSpec& part);

  std::map<int, int> com_of_column_;
  std::map<int, int> seg_of_pin_;
  int first_seg_ = 0;
  int last_seg_ = 0;
};

}  // namespace segdrv
