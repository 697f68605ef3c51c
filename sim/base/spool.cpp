#include "sim/base/spool.hpp"

#include "sim/base/input_error.hpp"

namespace segdrv {

void Spool::append(std::string_view text) {
  constexpr std::size_t kMostInMemory = 256 << 10;
  recent_ += text;
  if (recent_.size() < kMostInMemory || overflow_ == Overflow::InMemory) return;
  if (!file_) file_ = Descriptor::temporary();
  if (!file_.write(recent_)) throw InputError("cannot write a temporary file: " + last_error());
  recent_.clear();
}

bool Spool::empty() const { return !file_ && recent_.empty(); }

void Spool::copy_to(std::ostream& out) const {
  const auto copy = [&](std::string_view block) {
    out << block;
    return true;
  };
  if (file_ && !file_.each_block(copy)) {
    throw InputError("cannot read a temporary file: " + last_error());
  }
  out << recent_;
}

}  // namespace segdrv
