// Follows one run: which pixels were lit when, and which picture stood at given times.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/session/session.hpp"
#include "sim/tools/mapping/learn/evidence.hpp"

namespace segdrv::mapping {

class Timeline final : public RunListener {
 public:
  /// `times` rise. `history` is added to.
  Timeline(Session& session, std::string file, const std::vector<Time>& times,
           std::array<PixelHistory, kPixels>& history);

  /// The picture at each of the times, or nothing where it was changing. Ends the run.
  std::vector<std::optional<PixelSet>> finish();

  /// Without the COM lines that only copy another, at 1/3 and static duty.
  [[nodiscard]] PixelSet own_pixels(const Pixels& lit) const;

 private:
  void on_transfer(const Transfer& transfer) override;
  void on_picture(const Picture& picture) override;
  void record(Time until);
  [[nodiscard]] PixelSet all_pixels() const;

  Session* session_;
  std::string file_;
  std::vector<Time> times_;
  std::array<PixelHistory, kPixels>* history_;

  std::vector<Time> quiet_since_;  ///< For each time passed, the end of the transfer before it.
  Time last_transfer_end_ = 0;
  std::vector<std::optional<PixelSet>> pictures_;
  Picture standing_;
  PixelSet lit_;       ///< Of `standing_`.
  PixelSet recorded_;  ///< Of the last picture in the history.
  bool is_lamp_test_ = false;
};

}  // namespace segdrv::mapping
