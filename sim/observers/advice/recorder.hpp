// Keeps a bounded part of the traffic, so that edits of it can be tried later.
#pragma once

#include <memory>
#include <vector>

#include "sim/bus/monitor.hpp"
#include "sim/part/message.hpp"

namespace segdrv::advice {

struct TimedMessage {
  Time time = 0;  ///< At which its transfer began.
  Bits bits;      ///< With the address byte, where the bus has one.
  bool unpowered = false;
};
using Traffic = std::vector<TimedMessage>;

struct Edge {
  Time time = 0;
  Pins pins;
};
using Edges = std::vector<Edge>;

void append(Traffic& traffic, const Transfer& transfer);

/// Traffic, and the part as it stood before.
struct Recording {
  const Decoder* start = nullptr;
  Traffic traffic;
};

/// It starts afresh at power-on reset, and where a capture begins.
class Recorder final : private BusListener {
 public:
  /// Listens to `monitor` from now on.
  explicit Recorder(Monitor& monitor);

  void begin_capture();
  [[nodiscard]] bool wants_edges() const { return edges_.size() < kMostEdges; }
  void on_inputs(Time time, Pins before, Pins after) {
    if (wants_edges() || after.reset()) [[unlikely]] {
      add_edge(time, before, after);
    }
  }

  /// What may stand for the run, the fullest first: its start and its end, with or without a gap
  /// between; its end alone; and nothing but the present state.
  [[nodiscard]] std::vector<Recording> recordings() const;
  /// The first changes of the bus lines, after one entry with the levels before them.
  [[nodiscard]] const Edges& edges() const { return edges_; }
  /// The part as it stood before those. There must be some.
  [[nodiscard]] const Decoder& before_edges() const { return *before_edges_; }

 private:
  static constexpr std::size_t kMostEdges = 32'768;

  /// Flat, so that recording allocates nothing once each reel has been full.
  struct Reel {
    struct Entry {
      Time time;
      std::size_t bits;
      bool unpowered;
    };
    std::unique_ptr<Decoder> start;
    std::vector<Entry> entries;
    std::vector<std::uint8_t> bytes;
    bool has_reset = false;

    void add(const Transfer& transfer);
    void play_into(Traffic& traffic) const;
    void clear();
  };

  [[gnu::noinline]] void add_edge(Time time, Pins before, Pins after);
  void on_start(Time time) override;
  void on_transfer(const Transfer& transfer) override;
  void on_power_on_reset(Time time) override;
  void forget_messages();

  const Monitor* monitor_;
  Reel first_;
  Reel older_;
  Reel newer_;
  Reel* reel_ = &first_;
  bool heard_any_ = false;
  bool was_addressed_ = false;
  bool lost_reset_ = false;  ///< In the gap, where it would undo an edit of the start.
  bool in_transfer_ = false;
  Edges edges_;
  std::unique_ptr<Decoder> before_edges_;
};

}  // namespace segdrv::advice
