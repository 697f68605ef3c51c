// The I2C decoder says "Start", "Address write: 3E", "ACK", "Data write: C8" and "Stop".
#include <utility>

#include "sim/base/input_error.hpp"
#include "sim/base/text.hpp"
#include "sim/sources/capture/annotations.hpp"

namespace segdrv::capture {
namespace {

using Kind = DecodedEvent::Kind;

enum class Word { Aside, Start, RepeatedStart, Stop, Ack, Nack, Address, Data };

Word word_of(const Annotation& annotation, const LineReader& lines) {
  const std::string text = to_lower(annotation.text);
  if (text == "0" || text == "1" || text == "read" || text == "write") return Word::Aside;
  if (text == "start") return Word::Start;
  if (text == "start repeat") return Word::RepeatedStart;
  if (text == "stop") return Word::Stop;
  if (text == "ack") return Word::Ack;
  if (text == "nack") return Word::Nack;
  if (text.starts_with("address read:") || text.starts_with("address write:")) return Word::Address;
  if (text.starts_with("data read:") || text.starts_with("data write:")) return Word::Data;
  if (to_lower(annotation.row).starts_with("warning")) return Word::Aside;
  lines.fail(quote(annotation.text) + " is no annotation of the I2C decoder");
}

DecodedEvent byte_of(Word word, std::string_view text, Time time, const LineReader& lines) {
  DecodedEvent event{Kind::Bytes, time};
  const std::size_t colon = text.find(':');
  const std::uint8_t value = parse_annotated_byte(trim(text.substr(colon + 1)), lines);
  (word == Word::Address ? event.address : event.data) = value;
  event.read = to_lower(text.substr(0, colon)).ends_with("read");
  return event;
}

void each_event(const Annotations& annotations, bool has_answers, const OnEvent& on_event) {
  std::optional<DecodedEvent> unanswered;
  const auto answer = [&](std::optional<bool> acknowledged) {
    if (!unanswered) return;
    unanswered->acknowledged = has_answers ? acknowledged : true;
    on_event(*unanswered);
    unanswered.reset();
  };
  annotations([&](const Annotation& annotation, const LineReader& lines) {
    const Word word = word_of(annotation, lines);
    if (word == Word::Aside) return;
    if (word == Word::Ack || word == Word::Nack) return answer(word == Word::Ack);
    answer(std::nullopt);

    const Time time = annotation.span ? annotation.span->start : 0;
    if (word == Word::Stop || word == Word::Start) on_event({Kind::End, time});
    if (word == Word::Start || word == Word::RepeatedStart) on_event({Kind::Begin, time});
    if (word == Word::Address || word == Word::Data) {
      unanswered = byte_of(word, annotation.text, time, lines);
    }
  });
  answer(std::nullopt);
}

}  // namespace

AnnotatedBus read_i2c_annotations(const InputFile& file, const Annotations& annotations) {
  AnnotatedBus bus;
  bool has_addresses = false;
  bool has_answers = false;
  annotations([&](const Annotation& annotation, const LineReader& lines) {
    const Word word = word_of(annotation, lines);
    has_addresses = has_addresses || word == Word::Address;
    has_answers = has_answers || word == Word::Ack || word == Word::Nack;
    if (bus.bit_span == 0 && annotation.span && (word == Word::Address || word == Word::Data)) {
      bus.bit_span = static_cast<double>(annotation.span->end - annotation.span->start) /
                     (word == Word::Address ? 7 : 8);
    }
  });
  if (!has_addresses) {
    throw InputError(file.name(),
                     "the I2C decoder's text holds no address; export its whole Address/Data row "
                     "(sigrok-cli: -A i2c=addr-data)");
  }
  if (!has_answers) bus.notes.emplace_back("The file has no ACKs, so each byte is given one.");
  bus.each_event = [annotations, has_answers](const OnEvent& on_event) {
    each_event(annotations, has_answers, on_event);
  };
  return bus;
}

}  // namespace segdrv::capture
