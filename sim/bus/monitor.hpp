// Turns edges into bits, bytes and transfers as they happen. The family's decoder says what they
// mean.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "sim/bus/observer.hpp"
#include "sim/bus/sampler.hpp"
#include "sim/bus/transfer.hpp"
#include "sim/part/part.hpp"

namespace segdrv {

/// A transfer is handed over in pieces once it has this many bytes,
inline constexpr std::size_t kMostBytesAtOnce = 65'536;
/// or this many messages, effects and differences.
inline constexpr std::size_t kMostItemsAtOnce = 8'192;

/// The monitor has taken each event in before it tells of it.
class BusListener {
 public:
  virtual ~BusListener() = default;

  /// These three are as in `BitListener`.
  virtual void on_start(Time /*time*/) {}
  virtual void on_stop(Time /*time*/) {}
  virtual void on_power_on_reset(Time /*time*/) {}
  /// This waits for the ninth bit, if one comes.
  virtual void on_byte(const BusByte& /*byte*/) {}
  virtual void on_read(const BusNibble& /*nibble*/) {}
  /// Display data lands. `run` is its effect so far.
  virtual void on_write(const Effect& /*run*/, RamWrite /*write*/) {}
  /// A command comes with its last bit, and a run when it is over. `transfer` is as far as
  /// it has come.
  virtual void on_effect(const Transfer& /*transfer*/, const Effect& /*effect*/) {}
  virtual void on_difference(const Difference& /*difference*/) {}
  virtual void on_transfer(const Transfer& /*transfer*/) {}
};

/// One that also needs the rest of `BitListener`'s events, which come on every pulse of SCL.
class PulseListener : public BusListener {
 public:
  virtual void on_bit(Time /*time*/, bool /*bit*/) {}
  virtual void on_scl(Time /*time*/, bool /*level*/) {}
  virtual void on_sda(Time /*time*/, bool /*level*/) {}
};

/// The part's filter delays an event by a few cycles. It is told of with the next change of a pin,
/// or by `advance`.
class Monitor final : public Observer, private BitListener {
 public:
  explicit Monitor(const PartSpec& part);
  Monitor(const Monitor&) = delete;
  Monitor& operator=(const Monitor&) = delete;

  /// `listener` must outlive the run.
  void add_listener(BusListener& listener) { listeners_.push_back(&listener); }
  void add_listener(PulseListener& listener) {
    listeners_.push_back(&listener);
    pulse_listeners_.push_back(&listener);
  }
  /// From now on SDA carries a real part's answers, to be compared with the clone's pull.
  void begin_capture() { captured_ = true; }
  /// The bytes that begin from now on were refused by a captured part, and the decoder gets none.
  void set_refusing(bool refusing) { refusing_ = refusing; }
  void load_ram(const Ram& ram) { decoder_->load_ram(ram); }

  /// Without its supply the part ignores the bus, which is still followed.
  void set_power(Time time, bool on);

  void on_inputs(Time time, Pins inputs) override;
  void on_outputs(Time time, const OutputPins& outputs) override;
  /// No pin has changed up to `time`.
  void advance(Time time) { sampler_.run_to(cycle_at(time)); }
  /// Hands over a transfer that is still open.
  void finish(Time time);

  [[nodiscard]] const PartSpec& part() const { return *part_; }
  /// Power-on reset replaces it.
  [[nodiscard]] const Decoder& decoder() const { return *decoder_; }
  /// How much has come of the field that the decoder waits for.
  [[nodiscard]] int field_bits() const { return field_bits_; }
  /// As far as it has come, or null.
  [[nodiscard]] const Transfer* open_transfer() const { return open_ ? &transfer_ : nullptr; }
  /// The run of display data that is still going on, or null.
  [[nodiscard]] const Effect* open_write() const;
  /// When display data last landed.
  [[nodiscard]] std::optional<Time> last_write() const { return last_write_; }
  [[nodiscard]] bool part_pulls() const { return pull_; }
  /// Whether the decoder accepted the latest byte.
  [[nodiscard]] bool would_acknowledge() const { return message_.accepted; }
  /// The clock pulses since the last START, STOP or edge of the select.
  [[nodiscard]] std::int64_t pulses() const { return message_.pulses; }
  /// When the latest bit since a transfer began came, unless it was for another device.
  [[nodiscard]] std::optional<Time> last_bit() const { return last_bit_; }
  /// Of the present message, once it is past.
  [[nodiscard]] std::optional<std::uint8_t> address_byte() const { return message_.address; }
  /// Whether that byte is past, and names some other device.
  [[nodiscard]] bool is_for_another() const {
    return message_.address && !part_->bus.is_own_address(*message_.address);
  }

 private:
  /// Of the present message. A long one is handed over in pieces, and these hold for all of them.
  struct MessageFacts {
    std::int64_t pulses = 0;
    std::optional<std::uint8_t> address;
    bool compared = false;  ///< It names this part, and a captured part agreed on that.
    bool accepted = false;
    bool host_reads = false;
    bool has_sender = false;  ///< Somebody acknowledged the read address.
  };

  void on_start(Time time) override;
  void on_stop(Time time) override;
  void on_bit(Time time, bool bit) override;
  void on_power_on_reset(Time time) override;
  void on_read_request(Time time) override;
  void on_read_bit(Time time, bool bit) override;
  void on_scl(Time time, bool level) override { tell(&PulseListener::on_scl, time, level); }
  void on_sda(Time time, bool level) override { tell(&PulseListener::on_sda, time, level); }

  void update_line(Time time, Cycle cycle);
  void take_data_bit(Time time, bool bit);
  [[gnu::cold]] void take_refused_bit(Time time);
  void begin_byte(Time time);
  void end_byte(Time time, bool acknowledged);
  void explain(Time time, const Decoder::Meaning& meaning);
  void take_acknowledge(bool low);
  void compare_with_capture(const BusByte& byte);
  void keep_loose_bits();
  void end_message(Time time, bool by_host);
  void end_transfer(Time time, Transfer::Ending ending);
  void make_room(Time time, bool within_message);
  void split(Time time, bool within_message);
  void hand_over(Time time, Transfer::Ending ending);
  void tell_effects();
  Effect& add_effect(Effect effect, Time time, std::size_t end_bit);
  [[nodiscard]] std::size_t message_bits() const;
  Effect* run_of(Effect::Kind kind);
  std::vector<BusByte>& bytes() { return transfer_.messages.back().bytes; }
  [[nodiscard]] bool awaits_address() const { return part_->bus.address && !message_.address; }

  template <typename Event, typename... Arguments>
  void tell(Event BusListener::*event, const Arguments&... arguments) {
    for (BusListener* listener : listeners_) (listener->*event)(arguments...);
  }
  void tell(void (PulseListener::*event)(Time, bool), Time time, bool level) {
    for (PulseListener* listener : pulse_listeners_) (listener->*event)(time, level);
  }

  std::vector<BusListener*> listeners_;
  std::vector<PulseListener*> pulse_listeners_;
  const PartSpec* part_;
  Sampler sampler_;
  std::unique_ptr<Decoder> decoder_;
  Pins inputs_;
  bool pull_ = false;
  bool captured_ = false;
  bool refusing_ = false;
  bool powered_ = true;

  std::optional<Time> last_write_;
  std::optional<Time> last_bit_;
  bool open_ = false;
  Transfer transfer_;
  std::size_t effects_told_ = 0;
  std::size_t byte_count_ = 0;
  Time time_in_bytes_ = 0;
  MessageFacts message_;

  BusByte byte_;
  int bits_ = 0;  ///< 8 while the ninth bit is due.
  Time first_bit_ = 0;
  int read_address_ = 0;  ///< Where the present byte or nibble began, if it is read.
  unsigned field_ = 0;
  int field_bits_ = 0;

  enum class ReadDue { Nothing, Bit, LastBit };
  ReadDue read_due_ = ReadDue::Nothing;
  BusNibble nibble_;
};

}  // namespace segdrv
