#pragma once

#include <deque>
#include <utility>

#include "sim/reports/report.hpp"
#include "sim/session/session.hpp"

namespace segdrv {

/// The latest events of a run, in bounded memory, for an HTML report that may never be asked for.
class RecentEvents final : public Report {
 public:
  static constexpr std::size_t kMostPictures = 2'000;
  static constexpr std::size_t kMostTransfers = 20'000;

  /// `session` must outlive this.
  explicit RecentEvents(const Session& session) : session_(&session) {}

  void on_transfer(const Transfer& transfer) override;
  void on_picture(const Picture& picture) override;
  /// As `HtmlReport` does, with a note if the start of the run is missing.
  void write(std::ostream& out, const RunResult& result) override;

 private:
  const Session* session_;
  std::deque<Transfer> transfers_;
  std::size_t transfer_bytes_ = 0;  ///< Of memory.
  std::deque<std::pair<Time, Measurement>> pictures_;
  bool dropped_ = false;
};

}  // namespace segdrv
