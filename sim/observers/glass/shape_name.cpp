#include "sim/observers/glass/shape_name.hpp"

#include <algorithm>
#include <utility>

#include "sim/base/text.hpp"

namespace segdrv {
namespace {

// clang-format off
constexpr std::pair<std::string_view, Piece> kMarkNames[] = {
    {"dp", Piece::Point}, {"p", Piece::Point}, {"col", Piece::Colon}, {"colon", Piece::Colon},
    {"apos", Piece::Apostrophe}, {"minus", Piece::Minus},
};
constexpr std::pair<std::string_view, Piece> kExtraSegmentNames[] = {
    {"a1", Piece::A1}, {"a2", Piece::A2}, {"d1", Piece::D1}, {"d2", Piece::D2},
    {"tl", Piece::TopLeft}, {"ml", Piece::MiddleLeft}, {"bl", Piece::BottomLeft},
    {"tr", Piece::TopRight}, {"mr", Piece::MiddleRight}, {"br", Piece::BottomRight},
};
constexpr Piece kClockwise[] = {
    Piece::G1, Piece::H, Piece::J, Piece::K, Piece::G2, Piece::N, Piece::M, Piece::L,
};
// clang-format on

std::vector<Piece> pieces_named(std::string_view name, const Lettering& lettering) {
  if (const auto* inner = std::ranges::find(lettering, name); inner != lettering.end()) {
    return {kClockwise[inner - lettering.begin()]};
  }
  for (const auto& [known, piece] : kMarkNames) {
    if (name == known) return {piece};
  }
  for (const auto& [known, piece] : kExtraSegmentNames) {
    if (name == known) return {piece};
  }
  std::vector<Piece> pieces;
  for (const char letter : name) {
    if (letter < 'a' || letter > 'g') return {};
    pieces.push_back(lettering[0] == std::string{letter} ? Piece::G1
                                                         : static_cast<Piece>(letter - 'a'));
  }
  return pieces;
}

bool is_mark(Piece piece) { return piece >= Piece::Point; }

}  // namespace

Lettering own_lettering() { return {"g1", "h", "j", "k", "g2", "n", "m", "l"}; }

std::optional<ShapeName> parse_shape_name(std::string_view name, const Lettering& lettering) {
  const std::string word = to_lower(name);
  if (word.empty()) return std::nullopt;

  if (const std::size_t letters = word.find_first_not_of(kNumerals); letters > 0) {
    if (letters > 2) return std::nullopt;
    const std::vector<Piece> named = pieces_named(word.substr(letters), lettering);
    if (named.empty()) return std::nullopt;
    std::vector<Piece> pieces;
    for (const Piece piece : named) {
      if (std::ranges::count(pieces, piece) == 0) pieces.push_back(piece);
    }
    return ShapeName{pieces, std::stoi(word), pieces.size() < named.size()};
  }

  // Makers also put the number last. K1, M2 and the like are their names for icons, though.
  const std::size_t number = word.find_last_not_of(kNumerals) + 1;
  const auto pieces = pieces_named(word.substr(0, number), own_lettering());
  if (pieces.size() == 1 && word.size() - number <= 2) {
    const Piece piece = pieces.front();
    if (number < word.size() && (piece <= Piece::G || is_mark(piece))) {
      return ShapeName{pieces, std::stoi(word.substr(number))};
    }
    if (piece == Piece::Colon || piece == Piece::Minus) return ShapeName{pieces};
  }
  return ShapeName{{Piece::Icon}};
}

std::string name_of(Piece piece, const Lettering& lettering) {
  if (const auto* inner = std::ranges::find(kClockwise, piece); inner != std::end(kClockwise)) {
    return lettering[inner - std::begin(kClockwise)];
  }
  for (const auto& [name, known] : kMarkNames) {
    if (piece == known) return std::string(name);
  }
  for (const auto& [name, known] : kExtraSegmentNames) {
    if (piece == known) return std::string(name);
  }
  return {static_cast<char>('a' + static_cast<int>(piece))};
}

std::string without_punctuation(std::string_view name) {
  std::string kept(name);
  std::erase_if(kept, [](char character) {
    return std::string_view("-_./\\()").find(character) != std::string_view::npos;
  });
  return kept;
}

}  // namespace segdrv
