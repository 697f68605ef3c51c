// Which shape of the glass each element of its drawing is.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "sim/observers/glass/glass.hpp"
#include "sim/part/part.hpp"
#include "sim/reports/artwork/document.hpp"

namespace segdrv::svg {

class Ties {
 public:
  struct Tie {
    Shape shape;
    std::vector<const Shape*> stands_for;  ///< In the pin table.
  };

  /// All three must outlive it.
  Ties(Document& document, const Glass& glass, const PartSpec& part);

  /// By the element's own name or marks, else `around`, which may be null.
  /// Throws `InputError` for marks that are no pixel of the part.
  const Tie* of(const Element& element, const Tie* around);
  void set_drawn(const Tie& tie) { drawn_.insert(&tie); }
  /// Notes what only the table has, and what only the drawing has.
  void note_differences();

 private:
  [[nodiscard]] std::vector<const Shape*> shapes_named(const std::string& name) const;
  [[nodiscard]] std::optional<Pixel> marked_pixel(const Element& element) const;
  std::optional<Tie> find(const Element& element, bool is_in_shape);
  std::optional<Tie> find_stranger(const Element& element, const std::vector<std::string>& names);

  Document* document_;
  const PartSpec* part_;
  std::vector<const Shape*> table_;
  std::map<std::string, std::vector<const Shape*>> by_name_;  ///< In lower case.
  std::map<std::pair<int, Piece>, const Shape*> by_piece_;    ///< With the digit's number.

  std::map<const Element*, std::optional<Tie>> ties_;
  std::set<const Tie*> drawn_;
  NameList dark_;
  NameList printed_;
  NameList disputed_;
};

}  // namespace segdrv::svg
