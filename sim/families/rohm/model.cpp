#include "sim/families/rohm/model.hpp"

#include <algorithm>

namespace segdrv::rohm {
namespace {

// Inputs put together a byte at a time would stall the model, which reads them as one word.
constexpr auto kInputsByWord = [] {
  std::array<Inputs, Pins::kWords> table;
  for (unsigned word = 0; word < Pins::kWords; ++word) table.at(word) = inputs_of(Pins(word));
  return table;
}();

}  // namespace

Stretch GoldenModel::run(Pins inputs, Ticks ticks, Cycle edges) {
  const golden::Stretch stretch = model_.run(kInputsByWord[inputs.word()], ticks, edges);
  if (stretch.changed == nullptr) return {stretch.edges};
  copy_outputs(*stretch.changed, outputs_);
  return {stretch.edges, &outputs_};
}

std::int64_t GoldenModel::skip_ticks(std::int64_t most) {
  const std::int64_t ticks = std::min(most, model_.quiet_ticks());
  if (ticks > 0) model_.skip_ticks(ticks);
  return ticks;
}

}  // namespace segdrv::rohm
