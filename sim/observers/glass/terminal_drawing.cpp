#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "sim/base/unicode.hpp"
#include "sim/observers/glass/drawing.hpp"
#include "sim/observers/glass/icons.hpp"

namespace segdrv {
namespace {

constexpr int kInnerColumns = 76;  // With the border, 80.

// Digits, at two dots to a character's height. A letter is a piece, in the order of `Piece`.
constexpr std::string_view kSpriteLetters = "abcdefg<>hjklmn()[]123456.:'-";
// clang-format off
constexpr std::string_view kSevenSprite[] = {
    "    6aaaa1 ' ",
    "    f    b ' ",
    "    f    b : ",
    "    f    b   ",
    "--- 5gggg2   ",
    "    e    c   ",
    "    e    c : ",
    "    e    c   ",
    "    4dddd3 . ",
    "             ",
};
constexpr std::string_view kFourteenSprite[] = {
    "           ' ",
    "           ' ",
    "    6((^))1  ",
    "    fh j kb  ",
    "    fh j kb  ",
    "    f hjk b: ",
    "    f hjk b  ",
    "--- 5<<+>>2  ",
    "    e lmn c  ",
    "    e lmn c: ",
    "    el m nc  ",
    "    el m nc  ",
    "    4[[_]]3  ",
    "           . ",
};
// clang-format on
constexpr int kMinusColumns = 4;

enum class Ink { None, Trace, Lit };

/// One character: a text, or else an upper and a lower dot.
struct Cell {
  std::string text;
  Ink upper = Ink::None;
  Ink lower = Ink::None;
};

using CellLine = std::vector<Cell>;
using Block = std::vector<CellLine>;

int columns(const CellLine& line) {
  int width = 0;
  for (const Cell& cell : line) width += std::max(text_width(cell.text), 1);
  return width;
}

bool sprite_shows(char letter, Piece piece, DigitStyle style) {
  // At this size, segments read better when they meet; a 13-piece digit has joints of its own.
  constexpr std::string_view kJoints[] = {
      "6(^)1", "12", "23", "4[_]3", "45", "56", "5<+>2", "5+", "+2",  // a to g2
      "+",     "+",  "+",  "+",     "+",  "+",  "6^",    "^1", "4_", "_3"};
  const auto index = static_cast<std::size_t>(piece);
  if (letter == kSpriteLetters[index]) return true;
  return style != DigitStyle::Thirteen && is_stroke(piece) &&
         kJoints[index].find(letter) != std::string_view::npos;
}

Block digit_block(const Place& digit, const Pixels& lit) {
  using Sprite = std::span<const std::string_view>;
  const Sprite sprite =
      has_diagonals(digit.style()) ? Sprite(kFourteenSprite) : Sprite(kSevenSprite);
  const auto ink_at = [&](std::size_t y, std::size_t x) {
    Ink ink = Ink::None;
    for (const Shape& shape : digit.shapes) {
      if (!sprite_shows(sprite[y][x], shape.piece, digit.style())) continue;
      if (shape.is_lit(lit)) return Ink::Lit;
      // The trace of a whole starburst would fill the character.
      if (shape.piece < Piece::H || shape.piece > Piece::N) ink = Ink::Trace;
    }
    return ink;
  };

  Block block(sprite.size() / 2);
  const std::size_t body = digit.is_narrow() ? sprite[1].find('b') : kMinusColumns;
  for (std::size_t x = 0; x < sprite[0].size(); ++x) {
    if (x < kMinusColumns ? !digit.has(Piece::Minus) : x < body) continue;
    for (std::size_t line = 0; line < block.size(); ++line) {
      block[line].push_back({"", ink_at(2 * line, x), ink_at(2 * line + 1, x)});
    }
  }
  return block;
}

/// Each character with the marks that combine with it, which take no column of their own.
std::vector<std::string> cell_texts(std::string_view label) {
  std::vector<std::string> texts;
  for (const std::string_view character : split_characters(label)) {
    // Terminals disagree on the width of emoji that these join, restyle or tint.
    const char32_t code = first_character(character).code;
    if (code == 0x200d || code == 0xfe0f || (code >= 0x1f3fb && code <= 0x1f3ff)) continue;
    if (text_width(character) > 0) {
      texts.emplace_back(character);
    } else if (!texts.empty()) {
      texts.back() += character;
    }
  }
  return texts;
}

CellLine icon_line(const Place& place, const Pixels& lit) {
  CellLine line(3);  // So that rows line up whether they end in % or in °C.
  for (const Shape& shape : place.shapes) {
    const Icon* icon = find_icon(shape.name);
    const auto characters = cell_texts(icon ? icon->label : label_of(shape.name));
    const Ink ink = shape.is_lit(lit) ? Ink::Lit : Ink::Trace;
    line.resize(std::max(line.size(), characters.size() + 1));
    for (std::size_t x = 0; x < characters.size(); ++x) {
      // The strokes that C and F share give way to either letter.
      const bool wins = ink > line[x].upper || (ink == line[x].upper && line[x].text == "Γ");
      if (characters[x] != " " && wins) line[x] = {characters[x], ink};
    }
  }
  return line;
}

/// Side by side, top-aligned, with `gap` more columns between them.
Block join_blocks(std::span<const Block> blocks, int gap) {
  Block joined;
  for (const Block& block : blocks) joined.resize(std::max(joined.size(), block.size()));
  for (const Block& block : blocks) {
    const int width = columns(block.back()) + (&block == &blocks.back() ? 0 : gap);
    for (std::size_t y = 0; y < joined.size(); ++y) {
      const CellLine line = y < block.size() ? block[y] : CellLine{};
      joined[y].insert(joined[y].end(), line.begin(), line.end());
      joined[y].resize(joined[y].size() + width - columns(line));
    }
  }
  return joined;
}

struct Strip {
  std::vector<Block> blocks;
  int width = 0;
  bool spread = false;
};

/// A row that is too wide for the terminal becomes several strips.
std::vector<Strip> strips_of(const Glass& glass, const Pixels& lit) {
  std::vector<Strip> strips;
  for (const GlassRow& row : glass.rows()) {
    strips.push_back({.spread = !row.has_digits()});
    for (const Place& place : row.places) {
      Block block = place.is_digit() ? digit_block(place, lit) : Block{icon_line(place, lit)};
      const Icon* icon = place.is_digit() ? nullptr : find_icon(place.shapes.front().name);
      if (icon && icon->sits_low && row.has_digits()) {
        block.insert(block.begin(), std::size(kSevenSprite) / 2 - 1, {});
      }
      const int width = columns(block.back());
      if (strips.back().width + width > kInnerColumns)
        strips.push_back({.spread = !row.has_digits()});
      strips.back().blocks.push_back(std::move(block));
      strips.back().width += width;
    }
  }
  return strips;
}

Block glass_block(const Glass& glass, const Pixels& lit) {
  const std::vector<Strip> strips = strips_of(glass, lit);
  const int width = std::ranges::max_element(strips, {}, &Strip::width)->width;
  Block block(1);
  for (const Strip& strip : strips) {
    const auto gaps = static_cast<int>(strip.blocks.size()) - 1;
    const int gap = strip.spread && gaps > 0 ? (width - strip.width) / gaps : 0;
    for (CellLine& line : join_blocks(strip.blocks, gap)) {
      line.insert(line.begin(), 1 + width - columns(line), {});
      block.push_back(std::move(line));
    }
    block.emplace_back();
  }
  for (CellLine& line : block) line.resize(line.size() + 1 + width - columns(line));
  return block;
}

std::string plain(const Cell& cell) {
  const bool upper = cell.upper == Ink::Lit;
  const bool lower = cell.lower == Ink::Lit;
  if (upper && !cell.text.empty()) return cell.text;
  if (!upper && !lower && (cell.upper == Ink::Trace || cell.lower == Ink::Trace)) {
    return "·" + std::string(std::max(text_width(cell.text), 1) - 1, ' ');
  }
  constexpr const char* kHalves[] = {" ", "▄", "▀", "█"};
  return kHalves[2 * upper + lower];
}

std::string coloured(const CellLine& line) {
  constexpr int kPalette[] = {151, 108, 234};  // By `Ink`, from the 256 colours.
  std::string text;
  std::string colours;
  for (const Cell& cell : line) {
    const std::string wanted =
        fmt::format("\x1b[38;5;{};48;5;{}m", kPalette[static_cast<int>(cell.upper)],
                    kPalette[static_cast<int>(cell.lower)]);
    if (wanted != colours) text += colours = wanted;
    const bool is_empty = cell.upper == Ink::None && cell.lower == Ink::None;
    text += !cell.text.empty() ? cell.text : is_empty ? " " : "▀";
  }
  return text + "\x1b[0m";
}

std::string bordered(const Block& block, bool colour) {
  std::string rule;
  for (int x = 0; x <= columns(block.front()); ++x) rule += "─";
  std::string text = "╭" + rule + "╮\n";
  for (CellLine line : block) {
    line.insert(line.begin(), Cell{});
    text += "│";
    if (colour) {
      text += coloured(line);
    } else {
      for (const Cell& cell : line) text += plain(cell);
    }
    text += "│\n";
  }
  return text + "╰" + rule + "╯\n";
}

std::string grid_text(const PartSpec& part, const Pixels& lit, bool colour) {
  std::string text = "SEG ";
  const int end = part.first_seg + part.seg_count;
  for (int seg = part.first_seg; seg < end; ++seg) {
    if (seg % 2 == 0) {
      text += fmt::format("{:>{}}", seg, 2 * std::min(seg - part.first_seg + 1, 2));
    }
  }
  text += '\n';
  for (int com = 0; com < kComs; ++com) {
    text += fmt::format("COM{}", com);
    for (int seg = part.first_seg; seg < end; ++seg) {
      text += (lit[seg] & com_bit(com)) != 0 ? " ■" : colour ? " \x1b[2m·\x1b[0m" : " ·";
    }
    text += '\n';
  }
  return text;
}

}  // namespace

std::string draw_for_terminal(const PartSpec& part, const Glass* glass, const Pixels& lit,
                              bool colour) {
  if (glass && glass->rows().empty()) glass = nullptr;
  return glass ? bordered(glass_block(*glass, lit), colour) : grid_text(part, lit, colour);
}

}  // namespace segdrv
