// The SPI decoder gives each byte's bits, then the byte, and when the select rises the whole
// transfer: "EA C8". It gives each for MISO first, if it has that line. PulseView names the row of
// every annotation. sigrok-cli names none, so their order and their spans must tell.
#include <algorithm>
#include <utility>

#include "sim/base/input_error.hpp"
#include "sim/base/text.hpp"
#include "sim/sources/capture/annotations.hpp"

namespace segdrv::capture {
namespace {

using Kind = DecodedEvent::Kind;
using Span = Annotation::Span;

/// An annotation that is a byte, or a transfer.
struct Item {
  std::vector<std::uint8_t> bytes;
  std::optional<Span> span;
  int bits_before = 0;  ///< Annotations of single bits, since the last item.
  std::optional<bool> is_transfer;
};

using OnItem = std::function<void(const Item&)>;

void each_item(const Annotations& annotations, const OnItem& on_item) {
  int bits = 0;
  annotations([&](const Annotation& annotation, const LineReader& lines) {
    const std::string row = to_lower(annotation.row);
    if (!row.empty() && row != "mosi data" && !row.starts_with("mosi transfer")) return;
    if (annotation.text.starts_with("CS#")) return;  // A warning.
    if (annotation.text == "0" || annotation.text == "1") {
      if (++bits > 16) lines.fail("these words are no bytes; decode with a word size of 8");
      return;
    }
    Item item{{}, annotation.span, std::exchange(bits, 0)};
    if (!row.empty()) item.is_transfer = row != "mosi data";
    for (std::string_view rest = annotation.text; !rest.empty();) {
      const std::string_view word = rest.substr(0, rest.find(' '));
      item.bytes.push_back(parse_annotated_byte(word, lines));
      rest = trim(rest.substr(word.size()));
    }
    on_item(item);
  });
}

bool encloses(const Item& item, const Item& last) {
  return item.span && last.span && item.span != last.span && item.span->start <= last.span->start;
}

/// What sigrok-cli was asked to print, going by the whole file.
class Contents {
 public:
  void add(const Item& item) {
    is_named_ = is_named_ || item.is_transfer.has_value();
    has_spans_ = has_spans_ || item.span.has_value();
    has_bits_ = has_bits_ || item.bits_before > 0;
    has_two_lines_of_bits_ = has_two_lines_of_bits_ || item.bits_before == 16;
    has_long_ = has_long_ || item.bytes.size() != 1;
    has_enclosing_ = has_enclosing_ || encloses(item, last_);
    if (item.bytes.size() > 1 && last_.bytes.size() == 1) {
      repeats_bytes_ = repeats_bytes_ || repeats_singles(item.bytes);
    }
    if (++count_ % 2 == 0) are_pairs_ = are_pairs_ && is_miso_of(last_, item);
    if (item.bytes.size() == 1) {
      singles_.push_back(item.bytes[0]);
    } else {
      singles_.clear();
    }
    if (singles_.size() > 2 * kMostSinglesKept) {
      singles_.erase(singles_.begin(), singles_.end() - kMostSinglesKept);
    }
    last_ = item;
  }

  [[nodiscard]] bool is_empty() const { return count_ == 0; }
  [[nodiscard]] bool has_spans() const { return has_spans_; }
  /// Whether each item comes twice, and the first is MISO's.
  [[nodiscard]] bool has_miso() const {
    return !is_named_ && (has_bits_ ? has_two_lines_of_bits_ : are_pairs_ && count_ % 2 == 0);
  }
  /// Whether bytes and transfers are mixed, with nothing to tell them apart.
  [[nodiscard]] bool is_muddled() const {
    return !is_named_ && !has_bits_ && !has_spans_ && repeats_bytes_;
  }
  [[nodiscard]] bool is_transfer(const Item& item, const Item& last) const {
    if (item.is_transfer) return *item.is_transfer;
    if (item.bytes.size() != 1) return true;
    if (has_bits_) return item.bits_before == 0;
    return has_enclosing_ ? encloses(item, last) : has_long_;
  }

 private:
  static constexpr std::ptrdiff_t kMostSinglesKept = 4096;

  /// Without spans, only a MISO that stays at one level can be told. No part drives it.
  static bool is_miso_of(const Item& miso, const Item& mosi) {
    if (miso.span) return miso.span == mosi.span;
    const auto is_all = [&](int value) {
      return std::count(miso.bytes.begin(), miso.bytes.end(), value) == std::ssize(mosi.bytes);
    };
    return miso.bytes.size() == mosi.bytes.size() && (is_all(0x00) || is_all(0xff));
  }

  /// Whether the last single bytes spell `bytes`: in a row, or by turns with another line's.
  [[nodiscard]] bool repeats_singles(const std::vector<std::uint8_t>& bytes) const {
    for (const std::size_t stride : {1, 2}) {
      bool same = singles_.size() >= stride * bytes.size();
      for (std::size_t i = 0; same && i < bytes.size(); ++i) {
        same = bytes[i] == singles_[singles_.size() - stride * (bytes.size() - i)];
      }
      if (same) return true;
    }
    return false;
  }

  std::int64_t count_ = 0;
  Item last_;
  std::vector<std::uint8_t> singles_;
  bool is_named_ = false;
  bool has_spans_ = false;
  bool has_bits_ = false;
  bool has_two_lines_of_bits_ = false;
  bool has_long_ = false;
  bool has_enclosing_ = false;
  bool repeats_bytes_ = false;
  bool are_pairs_ = true;
};

/// Leaves MISO's out, and tells of each whether it is a transfer.
void each_mosi_item(const Annotations& annotations, const Contents& contents,
                    const std::function<void(const Item&, bool)>& visit) {
  Item last;
  std::optional<bool> miso_is_transfer;
  each_item(annotations, [&](const Item& item) {
    if (contents.has_miso() && !miso_is_transfer) {
      miso_is_transfer = contents.is_transfer(item, last);
      return;
    }
    visit(item, miso_is_transfer.value_or(contents.is_transfer(item, last)));
    miso_is_transfer.reset();
    last = item;
  });
}

void pass_bytes(const std::vector<std::uint8_t>& bytes, Time time, const OnEvent& on_event) {
  for (const std::uint8_t byte : bytes) on_event({.kind = Kind::Bytes, .time = time, .data = byte});
}

void each_event(const Annotations& annotations, const Contents& contents, bool has_transfers,
                const OnEvent& on_event) {
  const auto pass_window = [&](const std::vector<std::uint8_t>& bytes, Span span) {
    on_event({Kind::Begin, span.start});
    pass_bytes(bytes, span.start, on_event);
    on_event({Kind::End, span.end});
  };
  // The decoder gives no transfer for a window that the capture ends in.
  std::vector<std::uint8_t> open_window;
  Span last_window{-1, -1};
  each_mosi_item(annotations, contents, [&](const Item& item, bool is_transfer) {
    const Span span = item.span.value_or(Span());
    if (!has_transfers) {
      pass_bytes(item.bytes, span.start, on_event);
    } else if (is_transfer) {
      pass_window(item.bytes, span);
      open_window.clear();
      last_window = span;
    } else if (!item.span || span.start >= last_window.end) {
      open_window.insert(open_window.end(), item.bytes.begin(), item.bytes.end());
    }
  });
  if (!open_window.empty()) pass_window(open_window, {last_window.end, last_window.end});
}

}  // namespace

AnnotatedBus read_spi_annotations(const InputFile& file, const Annotations& annotations) {
  Contents contents;
  each_item(annotations, [&](const Item& item) { contents.add(item); });

  AnnotatedBus bus;
  bool has_transfers = false;
  each_mosi_item(annotations, contents, [&](const Item& item, bool is_transfer) {
    has_transfers = has_transfers || is_transfer;
    if (!item.span || item.bytes.empty()) return;
    const double bit = static_cast<double>(item.span->end - item.span->start) /
                       static_cast<double>(8 * item.bytes.size());
    if (bus.bit_span == 0 || (bit > 0 && bit < bus.bit_span)) bus.bit_span = bit;
  });
  if (contents.is_empty() || contents.is_muddled() || (!has_transfers && !contents.has_spans())) {
    throw InputError(file.name(),
                     std::string("the SPI decoder's text ") +
                         (contents.is_empty() ? "holds no MOSI bytes"
                                              : "does not tell where each transfer ends") +
                         "; give the decoder the chip select, and export its MOSI transfers "
                         "(sigrok-cli: -A spi=mosi-transfer --protocol-decoder-samplenum)");
  }
  if (contents.has_miso()) {
    bus.notes.emplace_back("Annotations come in pairs. The first of each is taken for MISO's.");
  }
  bus.each_event = [annotations, contents, has_transfers](const OnEvent& on_event) {
    each_event(annotations, contents, has_transfers, on_event);
  };
  return bus;
}

}  // namespace segdrv::capture
