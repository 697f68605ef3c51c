// All that `segdrv verify` asks of a family. Its answers are in sim/families/<family>/verify.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "sim/base/random.hpp"
#include "sim/devices/engine.hpp"
#include "sim/observers/coverage/collector.hpp"
#include "sim/sources/random/messages.hpp"

namespace segdrv::verify {

struct Host;

/// Each part, model and engine is one of the family's, and must outlive what is made for it.
class Verifier {
 public:
  virtual ~Verifier() = default;

  /// The coverage model: `wire_bins`, and then the family's own crosses.
  [[nodiscard]] virtual std::vector<CrossBins> bins(const PartSpec& part) const = 0;
  /// It has yet to be added to the bus. The engine must not run once it is gone.
  [[nodiscard]] virtual std::unique_ptr<Collector> make_collector(Engine& engine,
                                                                  Coverage& coverage) const = 0;

  [[nodiscard]] virtual std::unique_ptr<Messages> make_messages(const PartSpec& part,
                                                                Random& random) const = 0;
  /// Opens a long episode with what takes longer than a short one, such as a blink. The scenes that
  /// suit every part fill any time that it leaves.
  virtual void play_slow_scenes(Host& host) const = 0;

  // These let the traffic aim at moments that chance would seldom hit.
  [[nodiscard]] virtual bool in_transfer(const Model& model) const = 0;
  /// How many ticks can pass before the one that ends the frame; nothing while the scan rests.
  [[nodiscard]] virtual std::optional<Cycle> ticks_left_in_frame(const Model& model) const = 0;
};

/// sim/families/verifiers.cpp defines this, since it has the list.
const Verifier& verifier_of(const PartSpec& part);

/// The part's bins, with none of them hit.
inline Coverage blank_coverage(const PartSpec& part) {
  return Coverage(verifier_of(part).bins(part));
}

}  // namespace segdrv::verify
