#include <fmt/core.h>

#include <algorithm>

#include "sim/base/text.hpp"
#include "sim/base/unicode.hpp"
#include "sim/observers/glass/drawing.hpp"
#include "sim/observers/glass/icons.hpp"
#include "sim/observers/glass/svg_digit.hpp"

namespace segdrv {
namespace {

constexpr double kBezel = 10;
constexpr double kMargin = 24;
constexpr double kRowGap = 18;
constexpr double kIconGap = 16;

struct Figure {
  std::string svg;
  double width = 0;
  double height = 0;
};

std::string moved(const std::string& svg, double x, double y, double scale = 1) {
  return fmt::format("<g transform=\"translate({:.2f} {:.2f}) scale({:g})\">\n{}</g>\n", x, y,
                     scale, svg);
}

Figure digit_figure(const Place& digit, const Measurement& measurement) {
  const DigitOutline outline = outline_digit(digit);
  std::string svg;
  for (const Shape& shape : digit.shapes) {
    svg += shaded(shape, draw_piece(digit, shape.piece), measurement);
  }
  // The slant turns about the digit's middle.
  return {fmt::format("<g transform=\"translate({0:g} {1:g}) skewX({2:g}) translate(0 -{1:g})\">\n"
                      "{3}</g>\n",
                      outline.before, kDigitHeight / 2, 0 - outline.slant, svg),
          outline.width, kDigitHeight};
}

Figure icon_figure(const Place& place, const Measurement& measurement) {
  Figure figure{.height = kIconHeight};
  for (const Shape& shape : place.shapes) {
    std::string svg;
    if (const Icon* icon = find_icon(shape.name)) {
      figure.width = std::max<double>(figure.width, icon->width);
      svg = icon->svg;
    } else {
      const std::string_view label = label_of(shape.name);
      figure.width = 12.0 * text_width(label);
      svg = fmt::format(R"(<text y="19">{}</text>)", escape_xml(label));
    }
    // A thin drawing is hard to point at.
    if (place.shapes.size() == 1) {
      svg += fmt::format(R"(<rect width="{:g}" height="{}" fill-opacity="0"/>)", figure.width,
                         kIconHeight);
    }
    figure.svg += shaded(shape, svg, measurement);
  }
  return figure;
}

/// Icons alone are spread over `width`; a row with digits is set flush right in it.
Figure row_figure(const GlassRow& row, double width, const Measurement& measurement) {
  constexpr double kBesideDigits = 1.6;
  const double icon_scale = row.has_digits() ? kBesideDigits : 1;
  const double height = row.has_digits() ? kDigitHeight : kIconHeight;

  std::vector<Figure> figures;
  double used = 0;
  for (const Place& place : row.places) {
    if (place.is_digit()) {
      figures.push_back(digit_figure(place, measurement));
    } else {
      const Figure icon = icon_figure(place, measurement);
      const Icon* known = find_icon(place.shapes.front().name);
      const double top = known && known->sits_low ? height - icon.height * icon_scale : 0;
      figures.push_back({moved(icon.svg, 0, top, icon_scale), icon.width * icon_scale + kIconGap});
    }
    used += figures.back().width;
  }
  used -= kIconGap;

  const double spare = std::max(width / row.size - used, 0.0);
  const bool spread = !row.has_digits() && figures.size() > 1;
  const double gap = spread ? spare / static_cast<double>(figures.size() - 1) : 0;
  std::string svg;
  double x = spread ? 0 : spare;
  for (const Figure& figure : figures) {
    svg += moved(figure.svg, x, 0);
    x += figure.width + gap;
  }
  return {svg, used * row.size, height * row.size};
}

Figure glass_figure(const Glass& glass, const Measurement& measurement) {
  Figure figure{.height = -kRowGap};
  for (const GlassRow& row : glass.rows()) {
    figure.width = std::max(figure.width, row_figure(row, 0, measurement).width);
  }
  for (const GlassRow& row : glass.rows()) {
    const Figure line = row_figure(row, figure.width, measurement);
    figure.svg += moved(line.svg, 0, figure.height + kRowGap, row.size);
    figure.height += kRowGap + line.height;
  }
  return figure;
}

Figure grid_figure(const PartSpec& part, const Measurement& measurement) {
  constexpr int kPitch = 20;
  constexpr int kLeft = 36;
  constexpr int kTop = 14;
  const auto caption = [](int x, int y, const std::string& text) {
    return fmt::format("<text class=\"axis\" x=\"{}\" y=\"{}\">{}</text>\n", x, y, text);
  };
  std::string svg = caption(13, 8, "SEG");
  for (int com = 0; com < kComs; ++com) {
    svg += caption(13, kTop + com * kPitch + 12, fmt::format("COM{}", com));
  }
  for (int column = 0; column < part.seg_count; ++column) {
    const int seg = part.first_seg + column;
    const int x = kLeft + column * kPitch;
    svg += caption(x + 8, 8, std::to_string(seg));
    for (int com = 0; com < kComs; ++com) {
      svg += shaded({.pixel = Pixel{seg, com}},
                    fmt::format(R"(<rect x="{}" y="{}" width="17" height="17" rx="2"/>)", x,
                                kTop + com * kPitch),
                    measurement);
    }
  }
  return {svg, kLeft + part.seg_count * kPitch - 3.0, kTop + kComs * kPitch - 3.0};
}

}  // namespace

// A twisted-nematic glass made for 1/3 bias turns between the dark and the lit RMS of 1/4 duty.
double shade(double rms) {
  constexpr double kClear = 0.34;
  constexpr double kBlack = 0.57;
  constexpr double kTrace = 0.07;
  const double way = std::clamp((rms - kClear) / (kBlack - kClear), 0.0, 1.0);
  return kTrace + (1 - kTrace) * way * way * (3 - 2 * way);
}

std::string shaded(const Shape& shape, const std::string& svg, const Measurement& measurement) {
  if (!shape.pixel) {
    return fmt::format("<g opacity=\"{:.2f}\"><title>{}: not connected</title>{}</g>\n", shade(0),
                       escape_xml(shape.name), svg);
  }
  const auto [seg, com] = *shape.pixel;
  const double rms = measurement.rms.empty() ? 0 : measurement.rms[seg][com];
  return fmt::format(
      "<g data-seg=\"{0}\" data-com=\"{1}\" opacity=\"{2:.2f}\">"
      "<title>{3}{4}address {0:02X}h, bit {5} (SEG{0}, COM{1})</title>{6}</g>\n",
      seg, com, shade(rms), escape_xml(shape.name), shape.name.empty() ? "" : ": ", kComs - 1 - com,
      svg);
}

std::string draw_svg(const PartSpec& part, const Glass* glass, const Measurement& measurement) {
  if (glass && glass->rows().empty()) glass = nullptr;
  const Figure figure = glass ? glass_figure(*glass, measurement) : grid_figure(part, measurement);
  const double inset = kBezel + kMargin;
  const double width = figure.width + 2 * inset;
  const double height = figure.height + 2 * inset;
  const std::string title = glass ? glass->name() + ": " + glass->text(measurement.lit)
                                  : fmt::format("The pixels of {}", part.name);
  return fmt::format(
      R"svg(<svg xmlns="http://www.w3.org/2000/svg" class="segdrv" role="img" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.2f} {1:.2f}">
<title>{2}</title>
<style>
.segdrv g {{ fill: currentColor }}
.segdrv g .line {{ fill: none; stroke: currentColor; stroke-width: 2.8; stroke-linecap: round; stroke-linejoin: round }}
.segdrv text {{ font: bold 20px "DejaVu Sans Mono", Menlo, Consolas, monospace }}
.segdrv .axis {{ font-size: 10px; font-weight: normal; text-anchor: middle }}
</style>
<linearGradient id="backing" x2="0.3" y2="1"><stop stop-color="#cdd6c3"/><stop offset="1" stop-color="#aebba4"/></linearGradient>
<rect width="{0:.2f}" height="{1:.2f}" rx="18" fill="#262b2e"/>
<rect x="{3}" y="{3}" width="{4:.2f}" height="{5:.2f}" rx="9" fill="url(#backing)" stroke="#7d8878" stroke-width="2"/>
<g color="#18201c">
{6}</g>
</svg>
)svg",
      width, height, escape_xml(title), kBezel, width - 2 * kBezel, height - 2 * kBezel,
      moved(figure.svg, inset, inset));
}

}  // namespace segdrv
