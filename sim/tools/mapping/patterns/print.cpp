#include "sim/tools/mapping/patterns/print.hpp"

#include <fmt/core.h>

#include "sim/base/embedded.hpp"
#include "sim/observers/glass/font.hpp"
#include "sim/observers/glass/shape_name.hpp"
#include "sim/observers/glass/svg_digit.hpp"
#include "sim/sources/script/statement.hpp"
#include "sim/tools/mapping/driver_bytes.hpp"
#include "sim/tools/mapping/patterns/code.hpp"

namespace segdrv::mapping {
namespace {

constexpr EmbeddedFile kAnswerPage[] = {
#include "answers.inc"
};

std::string transfer_line(const Part& part, Bytes bytes) {
  if (part.bus == Bus::I2c) bytes.insert(bytes.begin(), kI2cAddressByte);
  return script::to_line(script::BusTransfer{part.bus, {{std::move(bytes)}}}) + '\n';
}

/// A digit with every mark, whose pieces the page can find by name.
std::string digit_template(DigitStyle style) {
  std::vector<Piece> pieces = strokes_in(style);
  const std::size_t segments = pieces.size();
  pieces.insert(pieces.end(), {Piece::Minus, Piece::Apostrophe, Piece::Point, Piece::Colon});
  Place digit;
  for (const Piece piece : pieces) digit.shapes.push_back({piece});

  const DigitOutline outline = outline_digit(digit);
  std::string svg = fmt::format(R"(<template id="digit{}"><svg viewBox="{:g} -4 {:g} {:g}">)",
                                segments, -outline.before - 2, outline.width + 2, kDigitHeight + 8);
  for (const Piece piece : pieces) {
    svg += fmt::format("\n<g data-piece=\"{}\">{}</g>", name_of(piece), draw_piece(digit, piece));
  }
  return svg + "</svg></template>\n";
}

}  // namespace

std::string patterns_script(const Part& part, Time hold, std::optional<int> only) {
  std::string text = fmt::format(
      "# {} pictures that tell the pixels of a glass apart. Note the lit shapes of each, and give\n"
      "# the list to `segdrv glass solve`.\nchip {}\n",
      kPictures, part.name);
  for (const Bytes& bytes : start_sequence(part)) text += transfer_line(part, bytes);
  for (int picture = 1; picture <= kPictures; ++picture) {
    if (only && picture != only) continue;
    const Nibbles lit = pattern(part, picture - 1);
    text += fmt::format("\n# Picture {}\n{}expect lit {}\n", picture,
                        transfer_line(part, whole_write(part, lit)), to_hex(part, lit));
    if (!only) text += script::to_line(script::Wait{hold}) + '\n';
  }
  return text;
}

std::string patterns_in_c(const Part& part) {
  std::string text = fmt::format(
      "/* {} pictures that tell the pixels of a glass on {} apart.\n"
      " * Each array is one transfer: {}.\n"
      " * Send the first three once, in order, and then one picture at a time. */\n"
      "#include <stdint.h>\n\n",
      kPictures, part.name,
      part.bus == Bus::I2c ? "a write to the 7-bit I2C address 0x3e"
                           : "CSB low, its bytes, CSB high");
  constexpr const char* kSteps[] = {"reset", "clear", "display_on"};
  const std::vector<Bytes> start = start_sequence(part);
  for (std::size_t step = 0; step < start.size(); ++step) {
    text +=
        fmt::format("static const uint8_t pattern_{}[] = {};\n", kSteps[step], c_list(start[step]));
  }
  text += fmt::format("\nstatic const uint8_t patterns[{}][{}] = {{\n", kPictures,
                      whole_write(part, {}).size());
  for (int picture = 0; picture < kPictures; ++picture) {
    text += fmt::format("  {}, /* {} */\n", c_list(whole_write(part, pattern(part, picture))),
                        picture + 1);
  }
  return text + "};\n";
}

std::string patterns_page(const Part& part) {
  return fill_fields(kAnswerPage[0].text, {{"chip", std::string(part.name)},
                                           {"pictures", std::to_string(kPictures)},
                                           {"style", std::string(kAnswerPage[1].text)},
                                           {"script", std::string(kAnswerPage[2].text)},
                                           {"digits", digit_template(DigitStyle::Seven) +
                                                          digit_template(DigitStyle::Fourteen) +
                                                          digit_template(DigitStyle::Sixteen)}});
}

}  // namespace segdrv::mapping
