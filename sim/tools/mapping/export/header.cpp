#include "sim/tools/mapping/export/header.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <set>
#include <utility>

#include "sim/base/embedded.hpp"
#include "sim/base/input_error.hpp"
#include "sim/base/unicode.hpp"
#include "sim/observers/glass/icons.hpp"
#include "sim/tools/mapping/driver_bytes.hpp"
#include "sim/tools/mapping/export/digit_font.hpp"
#include "sim/tools/mapping/pixel_set.hpp"

namespace segdrv::mapping {
namespace {

constexpr EmbeddedFile kDriverParts[] = {
#include "driver.inc"
};
constexpr int kNoPixel = 255;

bool is_letter_or_digit(char character) {
  return std::isalnum(static_cast<unsigned char>(character)) != 0;
}

/// Capitals and digits, with one _ for each run of anything else, since C++ reserves two.
std::string macro_part(std::string_view name) {
  std::string part;
  bool is_after_gap = false;
  for (const char character : name) {
    if (is_letter_or_digit(character)) {
      if (is_after_gap && !part.empty()) part += '_';
      part += static_cast<char>(std::toupper(character));
    }
    is_after_gap = !is_letter_or_digit(character);
  }
  return part;
}

bool is_plain_name(std::string_view name) { return to_lower(macro_part(name)) == to_lower(name); }

/// Nothing that could end a comment, join two lines or be a trigraph.
std::string comment_text(std::string_view text) {
  std::string kept;
  for (const char character : printable(text)) {
    const bool is_safe =
        is_letter_or_digit(character) || !is_ascii({&character, 1}) ||
        std::string_view(" _-+.,:;%()'/").find(character) != std::string_view::npos;
    kept += is_safe ? character : '_';
  }
  return kept;
}

void check_prefix(const std::string& prefix) {
  constexpr std::size_t kLongest = 32;
  const bool is_name = !prefix.empty() &&
                       std::isalpha(static_cast<unsigned char>(prefix[0])) != 0 &&
                       is_plain_name(prefix);
  if (is_name && prefix.size() <= kLongest) return;
  throw InputError(
      "--prefix",
      fmt::format("{} is no prefix: give up to {} letters and digits, with a letter first and "
                  "single underscores between, such as my_lcd",
                  quote(prefix), kLongest));
}

std::string icon_macros(const Glass& glass, const std::string& prefix) {
  // Plain names choose first, or ICON_A could be µA.
  std::vector<Shape> shapes = glass.shapes();
  std::ranges::stable_sort(shapes, {},
                           [](const Shape& shape) { return !is_plain_name(label_of(shape.name)); });
  std::string text;
  std::set<std::string> taken;
  for (const Shape& shape : shapes) {
    if (shape.piece != Piece::Icon || !shape.pixel) continue;
    const int pixel = number_of(*shape.pixel);
    std::string name = macro_part(shape.name);
    if (name.empty()) name = fmt::format("PIXEL{}", pixel);
    const std::string first_choice = name;
    for (int copy = 2; !taken.insert(name).second; ++copy)
      name = fmt::format("{}_{}", first_choice, copy);
    text += fmt::format("#define {}_ICON_{} {} /* {} */\n", prefix, name, pixel,
                        comment_text(shape.name));
  }
  return text.empty() ? "/* This glass has none. */\n" : text;
}

/// A list for users, and statements for the header itself: an AVR keeps a list in its RAM.
void add_transfer(Fields& fields, const std::string& name, const Bits& bits) {
  const auto bytes = bits.whole_bytes();
  fields[name] = c_list(bits);
  fields[name + "_bytes"] = std::to_string(bytes.size());
  for (std::size_t index = 0; index < bytes.size(); ++index) {
    fields["put_" + name] += fmt::format("  bytes[{}] = {:#04x};\n", index, bytes[index]);
  }
}

/// The statements that put `ram` behind a prefix of so many bits.
std::string put_data(const std::string& macros, std::size_t prefix_bits) {
  if (prefix_bits % 8 == 0) {
    return fmt::format(
        "  for (uint8_t* to = bytes + {}; to != bytes + sizeof bytes; ++to) *to = ram ? *ram++ : "
        "0;\n",
        prefix_bits / 8);
  }
  return fmt::format(
      "  /* The prefix has only {0} bits. The last byte has room for a nibble, which wraps to 00h. "
      "*/\n"
      "  for (uint8_t n = 0; n <= {1}_RAM_BYTES; ++n) {{\n"
      "    const uint8_t byte = (uint8_t)(!ram ? 0 : n < {1}_RAM_BYTES ? ram[n] : ram[0] & 0xf0);\n"
      "    bytes[{2} + n] = (uint8_t)(bytes[{2} + n] | byte >> {3});\n"
      "    if (n < {1}_RAM_BYTES) bytes[{4} + n] = (uint8_t)(byte << {5});\n"
      "  }}\n",
      prefix_bits, macros, prefix_bits / 8, prefix_bits % 8, prefix_bits / 8 + 1,
      8 - prefix_bits % 8);
}

std::string describe_transfer(const BusSpec& bus) {
  switch (bus.framing) {
    case Framing::I2c:
      return "one I2C write";
    case Framing::Select:
      return bus.named(
          "$SELECT low, the bytes from their top bit in SPI mode 0 or 3, $SELECT high");
  }
  return {};
}

int pixel_of(const Place& digit, Piece mark) {
  const auto found = std::ranges::find(digit.shapes, mark, &Shape::piece);
  return found != digit.shapes.end() && found->pixel ? number_of(*found->pixel) : kNoPixel;
}

/// The tables that the header's functions read.
class Tables {
 public:
  explicit Tables(const Glass& glass) {
    for (const GlassRow& row : glass.rows()) {
      bool starts_row = !digits_.empty();
      for (const Place& place : row.places) {
        if (place.is_digit())
          digits_.push_back({&place, font_of(place), std::exchange(starts_row, false)});
      }
    }
    for (const Digit& digit : digits_) {
      most_pixels_ = std::max(most_pixels_, digit.font.pixels.size());
      if (std::ranges::count(fonts_, digit.font.glyphs) == 0) fonts_.push_back(digit.font.glyphs);
    }
  }

  [[nodiscard]] bool has_digits() const { return !digits_.empty(); }

  void add_fields(Fields& fields) const {
    const int bits = most_pixels_ <= 8 ? 8 : most_pixels_ <= 16 ? 16 : 32;
    const char* reader = bits == 8 ? "byte" : bits == 16 ? "word" : "dword";
    fields.insert({{"digits", std::to_string(digits_.size())},
                   {"segments", std::to_string(most_pixels_)},
                   {"bits", std::to_string(bits)},
                   {"read", reader},
                   {"has_kinds", has_kinds() ? "1" : "0"},
                   {"shares_pixels", shares_pixels() ? "1" : "0"},
                   {"has_minus", has(Piece::Minus) ? "1" : "0"},
                   {"has_apostrophe", has(Piece::Apostrophe) ? "1" : "0"},
                   {"fonts", font_rows(bits)},
                   {"wiring", wiring_rows()}});
  }

 private:
  struct Digit {
    const Place* place;
    DigitFont font;
    bool starts_row;
  };

  [[nodiscard]] bool has(Piece mark) const {
    return std::ranges::any_of(
        digits_, [&](const Digit& digit) { return pixel_of(*digit.place, mark) != kNoPixel; });
  }

  /// The pixels of its row in the wiring: the segments, then the marks.
  [[nodiscard]] std::vector<int> pixel_columns(const Digit& digit) const {
    std::vector<int> row = digit.font.pixels;
    row.resize(most_pixels_, kNoPixel);
    for (const Piece mark : {Piece::Apostrophe, Piece::Point, Piece::Colon, Piece::Minus}) {
      if (has(mark) || mark == Piece::Point || mark == Piece::Colon)
        row.push_back(pixel_of(*digit.place, mark));
    }
    return row;
  }

  [[nodiscard]] bool shares_pixels() const {
    std::set<int> seen;
    for (const Digit& digit : digits_) {
      for (const int pixel : pixel_columns(digit)) {
        if (pixel != kNoPixel && !seen.insert(pixel).second) return true;
      }
    }
    return false;
  }

  [[nodiscard]] bool has_kinds() const {
    return fonts_.size() > 1 || std::ranges::any_of(digits_, &Digit::starts_row);
  }

  [[nodiscard]] std::string font_rows(int bits) const {
    constexpr int kInLine = 8;
    std::string text;
    for (const auto& glyphs : fonts_) {
      text += "  {\n";
      for (int first = 0; first < kFontSize; first += kInLine) {
        text += "   ";
        for (int index = first; index < first + kInLine; ++index)
          text += fmt::format(" 0x{:0{}x},", glyphs[index], bits / 4);
        text += fmt::format(" /* from 0x{:02x} */\n", ' ' + first);
      }
      text += "  },\n";
    }
    return text;
  }

  [[nodiscard]] std::string wiring_rows() const {
    std::string text;
    for (const Digit& digit : digits_) {
      std::vector<int> row = pixel_columns(digit);
      if (has_kinds()) {
        const auto font = std::ranges::find(fonts_, digit.font.glyphs) - fonts_.begin();
        row.insert(row.end(), {static_cast<int>(font), digit.starts_row ? 1 : 0,
                               digit.place->is_narrow() ? 1 : 0});
      }
      std::vector<std::string> numbers(row.size());
      std::ranges::transform(row, numbers.begin(),
                             [](int number) { return fmt::format("{:3}", number); });
      text += "  " + join(numbers) + ",\n";
    }
    return text;
  }

  std::vector<Digit> digits_;
  std::vector<std::array<std::uint32_t, kFontSize>> fonts_;
  std::size_t most_pixels_ = 1;
};

}  // namespace

std::string driver_header(const Glass& glass, const PartSpec& part, const std::string& prefix,
                          std::span<const std::string> notes) {
  check_prefix(prefix);
  const Bits lead = spell(part, Intent::DataFromStart).bits;
  Fields fields = {
      {"lcd", prefix},
      {"LCD", macro_part(prefix)},
      {"glass", comment_text(glass.name())},
      {"part", std::string(part.name)},
      {"notes", ""},
      {"transfer", describe_transfer(part.bus)},
      {"address", part.bus.address ? fmt::format("#define {}_I2C_ADDRESS {:#x} /* 7 bits */\n",
                                                 macro_part(prefix), *part.bus.address)
                                   : ""},
      {"power_on_wait", format_time(part.power_on_wait)},
      {"ram_bytes", std::to_string((part.addresses + 1) / 2)},
      {"put_data", put_data(macro_part(prefix), lead.size())},
      {"prefix_bits",
       lead.size() % 8 == 0 ? "" : fmt::format(" /* Only its first {} bits. */", lead.size())},
      {"first_step", part.has_software_reset ? "a reset" : "the settings"},
      {"starts", part.has_software_reset ? "Resets the part" : "Sets the part up"},
      {"wraps", std::to_string(part.addresses % 2)},
      {"icons", icon_macros(glass, macro_part(prefix))}};
  add_transfer(fields, "reset", padded(spell(part, Intent::Setup).bits));
  add_transfer(fields, "display_on", padded(spell(part, Intent::DisplayOn).bits));
  add_transfer(fields, "write_prefix", padded(lead));
  for (const std::string& note : notes)
    fields["notes"] += "/* Note: " + comment_text(note) + " */\n";

  const Tables tables(glass);
  tables.add_fields(fields);
  fields["text"] = tables.has_digits() ? fill_fields(kDriverParts[1].text, fields) : "";
  return fill_fields(kDriverParts[0].text, fields);
}

}  // namespace segdrv::mapping
