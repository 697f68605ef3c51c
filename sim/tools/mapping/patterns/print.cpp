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

std::string transfer_line(const PartSpec& part, const Bits& bits) {
  return script::to_line(
             script::BusTransfer{part.bus.framing, {message_to(part.bus, bits)}, &part}) +
         '\n';
}

std::string describe_array(const BusSpec& bus) {
  if (bus.address)
    return fmt::format("a write to the 7-bit {} address {:#x}", bus.name, *bus.address);
  return bus.named("$SELECT low, its bytes, $SELECT high");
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

std::string patterns_script(const PartSpec& part, Time hold, std::optional<int> only) {
  const std::vector<Pixels> pictures = patterns(part);
  std::string text = fmt::format(
      "# {} pictures that tell the pixels of a glass apart. Note the lit shapes of each, and give\n"
      "# the list to `segdrv glass solve`.\nchip {}\n",
      pictures.size(), part.name);
  for (const StartStep& step : start_sequence(part)) text += transfer_line(part, step.bits);
  for (int picture = 1; picture <= std::ssize(pictures); ++picture) {
    if (only && picture != only) continue;
    const Pixels& lit = pictures[picture - 1];
    text += fmt::format("\n# Picture {}\n{}expect lit {}\n", picture,
                        transfer_line(part, whole_write(part, lit)), to_hex(part, lit));
    if (!only) text += script::to_line(script::Wait{hold}) + '\n';
  }
  return text;
}

std::string patterns_in_c(const PartSpec& part) {
  const std::vector<Pixels> pictures = patterns(part);
  const std::vector<StartStep> start = start_sequence(part);
  std::string text = fmt::format(
      "/* {} pictures that tell the pixels of a glass on {} apart.\n"
      " * Each array is one transfer: {}.\n"
      " * Send the first {} once, in order, and then one picture at a time. */\n"
      "#include <stdint.h>\n\n",
      pictures.size(), part.name, describe_array(part.bus), start.size() == 3 ? "three" : "two");
  for (const StartStep& step : start) {
    text += fmt::format("static const uint8_t pattern_{}[] = {};\n", step.name, c_list(step.bits));
  }
  text += fmt::format("\nstatic const uint8_t patterns[{}][{}] = {{\n", pictures.size(),
                      whole_write(part, {}).whole_bytes().size());
  int number = 0;
  for (const Pixels& lit : pictures) {
    text += fmt::format("  {}, /* {} */\n", c_list(whole_write(part, lit)), ++number);
  }
  return text + "};\n";
}

std::string patterns_page(const PartSpec& part) {
  return fill_fields(kAnswerPage[0].text, {{"chip", std::string(part.name)},
                                           {"pictures", std::to_string(code_of(part).pictures)},
                                           {"style", std::string(kAnswerPage[1].text)},
                                           {"script", std::string(kAnswerPage[2].text)},
                                           {"digits", digit_template(DigitStyle::Seven) +
                                                          digit_template(DigitStyle::Fourteen) +
                                                          digit_template(DigitStyle::Sixteen)}});
}

}  // namespace segdrv::mapping
