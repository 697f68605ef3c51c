// A slip is a mistake in a driver: a fact that the traffic shows, and an edit that would undo it.
// A rule only finds one. The adviser replays the edit, and offers it if it mends the fault.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "sim/observers/advice/recorder.hpp"
#include "sim/part/family.hpp"

namespace segdrv::advice {

using Bytes = std::vector<std::uint8_t>;

unsigned value_at(const Bits& bits, std::size_t first, int count);
Bits slice(const Bits& bits, std::size_t first, std::size_t end);
Bits operator+(Bits left, const Bits& right);
std::uint8_t reversed_bits(std::uint8_t byte);
std::uint8_t swapped_nibbles(std::uint8_t byte);

/// One message, as the part took it. Places are counted in bits from its start.
struct Reading : TimedMessage {
  bool is_ours = false;
  std::size_t body = 0;  ///< Where the address byte ends.
  Status before;
  std::vector<Effect> commands;
  std::optional<Effect> data;  ///< The run of display data.
  Field due;                   ///< At its end.
  int undefined = 0;
  /// The values of the commands that are undefined, unusual by the `Idiom`, or sent twice in a row.
  Bytes odd;
  bool is_cut = false;

  /// "the transfer at 1.2 ms"
  [[nodiscard]] std::string name() const;
  [[nodiscard]] Bits up_to(std::size_t end) const { return slice(bits, 0, end); }
  [[nodiscard]] Bits from(std::size_t first) const { return slice(bits, first, bits.size()); }
  [[nodiscard]] Bits without(std::size_t first, std::size_t count) const {
    return up_to(first) + from(first + count);
  }
  /// The whole bytes from `first` on, and the message with others in their place.
  [[nodiscard]] Bytes bytes_from(std::size_t first) const;
  [[nodiscard]] Bits with_bytes(std::size_t first, Bytes bytes) const;
  /// Whether a driver may well have meant all of it as it was taken.
  [[nodiscard]] bool is_plausible() const {
    return odd.empty() && !is_cut && (!data || address_command() != nullptr);
  }
  /// The last command that sets the address, or null.
  [[nodiscard]] const Effect* address_command() const;
};

/// What it takes to believe in a slip. Almost any edit lights some pixel, so that is never enough.
enum class Proof {
  Plain,    ///< A correct driver would hardly send this.
  Sense,    ///< The edit must turn nonsense into sound commands.
  Picture,  ///< The edit must give the very picture that was expected.
  None,     ///< It is only edited along with a surer find of its rule, and needs no words.
};

struct Slip {
  Proof proof = Proof::Picture;
  std::string fact;  ///< True as it stands, with its time. Like the next, with no full stop.
  std::string cure;  ///< The edit, in words.
  std::vector<Bits> instead;  ///< The messages to send,
  std::size_t replaces = 1;   ///< in the place of so many.
  int variant = 0;  ///< A reader would take a rule's finds for "such transfers" if this is equal.
};

struct Scene;

struct Rule {
  enum class Scope {
    Some,   ///< Its finds are tried one by one, and then all together.
    One,    ///< Only one by one, since a reader could not tell which others are such.
    All,    ///< Only all together.
    Habit,  ///< Likewise, and each message for the part must have one.
  };
  Scope scope = Scope::Some;
  /// `message` is one of the scene's.
  std::function<std::optional<Slip>(const Scene& scene, const Reading& message)> find;
};
using Rules = std::vector<Rule>;

/// For a `find` that takes more arguments.
template <typename Find, typename... Values>
Rule rule_with(Rule::Scope scope, Find find, Values... values) {
  return {scope, [=](const Scene& scene, const Reading& message) {
            return find(scene, message, values...);
          }};
}

/// What the rules need to know of a family. All of it may be left out.
struct Idiom {
  /// What goes before display data for `address`. Empty if that is out of reach in `mode`.
  std::function<Spelling(int address, const Mode& mode)> data_from;
  /// The bit of a command byte that says that another command follows: the datasheets' C.
  std::uint8_t continuation = 0;
  /// Whether a defined command has bits that a driver would not normally set.
  std::function<bool(const Effect& command)> is_unusual;
  /// Whether one draws `undefined-command` all the same, so that no cure may promise to end that.
  std::function<bool(const Effect& command)> is_partly_undefined;
  /// Tried before the common ones.
  Rules rules;
};

struct Scene {
  const PartSpec& part;
  const Idiom& idiom;
  const Pixels& visible;
  std::vector<Reading> messages;

  /// Gives `message` to `decoder`, and tells `on_write` of each cell that it writes.
  Reading read(Decoder& decoder, const TimedMessage& message,
               const std::function<void(RamWrite)>& on_write = nullptr) const;
  /// What the part would make of these bits, after its address, in a transfer of their own.
  [[nodiscard]] Reading read_alone(const Bits& body) const;
  /// The neighbour of one of `messages` that is for the part, or null.
  [[nodiscard]] const Reading* next(const Reading& message, int step = 1) const;
  [[nodiscard]] int first_visible() const;
  /// Or has no data. Many a byte of display data would pass for an address, but few for that one.
  [[nodiscard]] bool starts_at_first_digit(const Reading& message) const {
    return !message.data || message.data->address <= first_visible();
  }
  [[nodiscard]] Bits to_part(const Bits& body) const { return message_to(part.bus, body).bits; }
};

/// The rules that hold for any family. Those for framing and boundaries need a bus of bytes.
void add_address_rules(const Scene& scene, Rules& rules);
void add_framing_rules(const Scene& scene, Rules& rules);
void add_command_rules(const Scene& scene, Rules& rules);
/// Without `guesses`, it leaves out those that always need `Proof::Picture`.
void add_data_rules(const Scene& scene, Rules& rules, bool guesses);
void add_boundary_rules(const Scene& scene, Rules& rules);

/// A slip that spoils the bits themselves, and so is undone on the edges.
struct WireSlip {
  Proof proof = Proof::Plain;
  std::string fact;
  std::string cure;
  Edges instead;
  bool garbles = true;  ///< It would spoil a further command too.
};
std::vector<WireSlip> find_wire_slips(const BusSpec& bus, const Edges& edges);

/// "is the 7-bit address sent unshifted", and the like, for the usual wrong address bytes.
std::optional<std::string> how_address_went_wrong(const BusSpec& bus, int byte);

}  // namespace segdrv::advice
