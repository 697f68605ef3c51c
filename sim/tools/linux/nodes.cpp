#include "sim/tools/linux/nodes.hpp"

#include <fmt/core.h>

#include "sim/base/input_error.hpp"
#include "sim/base/text.hpp"
#include "sim/tools/linux/i2c_dev.hpp"
#include "sim/tools/linux/node_name.h"

namespace segdrv::exec {
namespace {

std::uint32_t major_of(Framing framing) {
  switch (framing) {
    case Framing::I2c:
      return kI2cMajor;
    case Framing::Select:
      return kSpidevMajor;
  }
  return 0;
}

std::string name_of_node(std::uint32_t major, std::uint32_t minor) {
  if (major == kI2cMajor) return fmt::format("/dev/i2c-{}", minor);
  return fmt::format("/dev/spidev{}.{}", minor / kSpiSelects, minor % kSpiSelects);
}

}  // namespace

const char* pattern_of_nodes(std::uint32_t major) {
  return major == kI2cMajor ? "/dev/i2c-N" : "/dev/spidevB.C";
}

Nodes::Nodes(Session& session, const std::string& only)
    : session_(&session), major_(major_of(spec_->framing)) {
  if (only.empty()) return;
  constexpr std::string_view kFolder = "/dev/";
  NodeNumber number{};
  if (!only.starts_with(kFolder) || !is_node_name(&only[kFolder.size()], &number) ||
      number.major != major_) {
    throw InputError(
        "--node", fmt::format("{} is {} {} part, so its node is {}, not {}", session.part().name,
                              spec_->article, spec_->name, pattern_of_nodes(major_), quote(only)));
  }
  only_ = number.minor;
}

std::string Nodes::place_of_part() const {
  return only_ ? name_of_node(major_, *only_) : pattern_of_nodes(major_);
}

std::unique_ptr<DeviceFile> Nodes::open(std::uint32_t minor) {
  WiredBus& bus = session_->bus();
  const I2cAdapter adapter{has_part(minor) ? &bus.master() : &empty_master_, session_};
  Node& node = used_.try_emplace(minor, Node{adapter}).first->second;
  if (major_ == kI2cMajor) return open_i2c_dev(node.i2c);
  return open_spidev(has_part(minor) ? spi_ : empty_spi_, node.spi);
}

std::vector<std::string> Nodes::opened() const {
  std::vector<std::string> names;
  names.reserve(used_.size());
  for (const auto& [minor, node] : used_) names.push_back(name_of_node(major_, minor));
  return names;
}

void Nodes::review() {
  std::vector<std::string> heard;
  std::vector<std::string> unheard;
  const SpiNode* at_default_speed = nullptr;
  for (const auto& [minor, node] : used_) {
    if (!node.i2c.has_sent_to_part && !node.spi.has_sent) continue;
    (has_part(minor) ? heard : unheard).push_back(name_of_node(major_, minor));
    if (has_part(minor) && node.spi.used_default_speed) at_default_speed = &node.spi;
  }
  if (heard.size() > 1) {
    session_->warn("several-nodes", "The part heard what was sent on " + join(heard, " and on ") +
                                        ". On a board it is on one node; name that with --node.");
  }
  if (!unheard.empty()) {
    session_->note("the part is on " + place_of_part() + ", and did not hear what was sent on " +
                   join(unheard, " and on "));
  }
  if (at_default_speed != nullptr) {
    session_->note(fmt::format(
        "the command set no SPI speed{}, so it got the part's highest; a board's default may be "
        "too fast",
        at_default_speed->default_speed_was_read ? " other than the default that it read" : ""));
  }
}

}  // namespace segdrv::exec
