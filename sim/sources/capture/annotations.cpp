// The three ways in which annotations are written down:
//   255-269 i2c-1: Address write: 3E                 sigrok-cli, which may leave the samples out
//   255-269 I²C: Address/Data: Address write: 3E     PulseView
//   Id,Time[ns],0:I²C: Address/Data                  DSView, with a row for each below
#include "sim/sources/capture/annotations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/base/input_error.hpp"
#include "sim/base/numbers.hpp"
#include "sim/base/text.hpp"
#include "sim/sources/capture/edge_maker.hpp"
#include "sim/sources/capture/formats.hpp"
#include "sim/sources/capture/table.hpp"

namespace segdrv::capture {
namespace {

/// Takes what comes before the first colon.
std::string_view take_label(std::string_view& text) {
  const std::size_t colon = text.find(':');
  if (colon == text.npos) return {};
  const std::string_view label = trim(text.substr(0, colon));
  text = trim(text.substr(colon + 1));
  return label;
}

std::optional<Annotation::Span> take_span(std::string_view& line) {
  const std::string_view word = line.substr(0, line.find_first_of(" \t"));
  const std::size_t dash = word.find('-');
  if (dash == word.npos) return std::nullopt;
  const auto start = parse_whole(word.substr(0, dash));
  const auto end = parse_whole(word.substr(dash + 1));
  if (!start || !end || *end < *start) return std::nullopt;
  line = trim(line.substr(word.size()));
  return Annotation::Span{*start, *end};
}

/// sigrok-cli numbers its decoders: "i2c-1".
bool is_numbered(std::string_view decoder) {
  const std::size_t dash = decoder.rfind('-');
  return dash != decoder.npos && dash > 0 && parse_whole(decoder.substr(dash + 1)) &&
         decoder.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") == dash;
}

std::optional<Framing> bus_of(std::string_view decoder) {
  const std::string name = to_lower(decoder.substr(0, decoder.find('-')));
  if (name == "i2c" || name == "i²c") return Framing::I2c;
  return name == "spi" ? std::optional(Framing::Select) : std::nullopt;
}

Annotation parse_line(std::string_view line) {
  line = trim(line);
  Annotation annotation{.span = take_span(line)};
  annotation.decoder = take_label(line);
  if (!is_numbered(annotation.decoder)) {
    annotation.row = take_label(line);
    if (annotation.row.empty() || (!annotation.span && !bus_of(annotation.decoder))) return {};
  }
  annotation.text = line;
  return annotation;
}

Annotations lines_of(const Source& source) {
  return [source](const OnAnnotation& visit) {
    LineReader lines(source.file);
    while (const auto line = lines.next()) {
      if (lines.line_number() % 4096 == 0) source.on_progress(lines.fraction_read());
      if (!is_empty_or_comment(*line)) visit(parse_line(*line), lines);
    }
  };
}

/// DSView's "0:I²C: Address/Data".
Annotation parse_column(std::string_view name) {
  if (!parse_whole(take_label(name))) return {};
  const std::string_view decoder = take_label(name);
  return {decoder, name};
}

bool recognizes_table(const Heading& heading) {
  return heading.columns.size() == 3 && heading.find({"timens"}) == 1 &&
         bus_of(parse_column(heading.columns[2]).decoder);
}

Annotations rows_of(const Source& source, const Heading& heading) {
  return [source, heading](const OnAnnotation& visit) {
    Annotation annotation = parse_column(heading.columns[2]);
    for (Table table(source, heading); table.next();) {
      table.check_width();
      // A clock for each row, since annotations that overlap come in any order.
      const Time time = RowClock(-9).read(table.cell(1), table.lines());
      annotation.span = {time, time};
      annotation.text = table.cell(2);
      visit(annotation, table.lines());
    }
  };
}

/// The name of the file's one decoder of `bus`, and the lines that are not its.
std::pair<std::string, SkippedLines> choose_decoder(const InputFile& file, const Annotations& all,
                                                    const BusSpec& bus) {
  std::string chosen;
  SkippedLines skipped;
  bool has_other_bus = false;
  all([&](const Annotation& annotation, const LineReader& lines) {
    const std::optional<Framing> its_bus = bus_of(annotation.decoder);
    if (its_bus != bus.framing) {
      if (annotation.decoder.empty() && lines.lacks_ending() && !chosen.empty()) {
        lines.fail("the file is cut short in the middle of this line");
      }
      has_other_bus = has_other_bus || its_bus;
      skipped.add(lines.line_number());
    } else if (chosen.empty()) {
      chosen = annotation.decoder;
    } else if (annotation.decoder != chosen) {
      lines.fail(fmt::format("{} and {} are both {} decoders; export only the display's",
                             quote(chosen), quote(annotation.decoder), analyser_of(bus)));
    }
  });
  if (chosen.empty()) refuse_without_transfers(file, bus, has_other_bus);
  return {chosen, skipped};
}

AnnotatedBus read_annotations(const InputFile& file, const Annotations& ours, Framing framing) {
  switch (framing) {
    case Framing::I2c:
      return read_i2c_annotations(file, ours);
    case Framing::Select:
      return read_spi_annotations(file, ours);
  }
  return {};
}

/// `unit` is the length in picoseconds of a step of the spans, if the file tells it.
std::unique_ptr<Recording> open_annotations(std::string format, const InputFile& file,
                                            const Annotations& all, std::optional<double> unit,
                                            const BusSpec& bus, AddressHabit addresses) {
  const auto choice = choose_decoder(file, all, bus);
  const Annotations ours = [all, decoder = choice.first](const OnAnnotation& visit) {
    all([&](const Annotation& annotation, const LineReader& lines) {
      if (annotation.decoder == decoder) visit(annotation, lines);
    });
  };
  AnnotatedBus read = read_annotations(file, ours, bus.framing);

  if (!unit && read.bit_span > 0) {
    const double khz = EdgeMaker::clock_khz(bus.framing);
    unit = static_cast<double>(kMillisecond) / khz / read.bit_span;
    read.notes.push_back(fmt::format(
        "The file has no sample rate, so its pauses are scaled to a clock of {} kHz. For true "
        "times, {}.",
        khz, kPassRate));
  } else if (!unit) {
    read.notes.emplace_back("The file has no times, so its transfers follow without a pause.");
  }
  const auto each_event = [name = file.name(), unscaled = read.each_event, scale = unit.value_or(0),
                           skipped = choice.second](const OnEvent& on_event) {
    Time last = 0;
    unscaled([&](DecodedEvent event) {
      const double time = static_cast<double>(event.time) * scale;
      if (time > static_cast<double>(kLongestRun)) throw InputError(name, kTooLong);
      event.time = last = std::max<Time>(last, std::llround(time));
      on_event(event);
    });
    return skipped;
  };
  return open_decoded(
      {std::move(format), each_event, addresses, "export the decoder's MOSI transfers",
       std::move(read.notes), read.bit_span > 0 && unit != 1.0},
      bus);
}

}  // namespace

std::uint8_t parse_annotated_byte(std::string_view text, const LineReader& lines) {
  const auto value = parse_whole<std::uint8_t>(text, 16);
  if (!value || text.size() != 2) {
    lines.fail(quote(text) + " is no byte; the decoder must give two hex digits for each");
  }
  return *value;
}

const TextFormat kDecoderText{
    [](const Heading& heading) { return !parse_line(heading.line).decoder.empty(); },
    [](const Source& source, const Heading& heading, const BusSpec& bus) {
      const Annotation first = parse_line(heading.line);
      const auto period = source.sample_period
                              ? source.sample_period
                              : parse_sample_period(heading.comment("samplerate").value_or(""));
      return open_annotations(
          first.row.empty() ? "sigrok-cli decoder text" : "PulseView annotations", source.file,
          lines_of(source), first.span ? period : std::nullopt, bus, AddressHabit::MostlySevenBits);
    }};

const TextFormat kDecoderTable{
    recognizes_table, [](const Source& source, const Heading& heading, const BusSpec& bus) {
      // Unlike sigrok's, its decoder gives 8 bits by default.
      return open_annotations("DSView decoder export", source.file, rows_of(source, heading), 1,
                              bus, AddressHabit::Either);
    }};

}  // namespace segdrv::capture
