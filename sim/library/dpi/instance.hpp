// One instance of a SystemVerilog module, behind the functions that it imports. Their types are
// those of IEEE 1800's Annex H: a chandle is a pointer, a bit is a byte, and a bit vector is words
// of 32 bits.
//
// No exception leaves. The first failure is kept, later calls do nothing, and the module, which
// asks for it after each call, stops the simulation.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace segdrv::dpi {

using Bit = std::uint8_t;

/// What a module has to say when the simulation ends.
struct Ending {
  bool passed = false;
  std::string text;  ///< Whole lines.

  /// For a module that had nothing to judge. That is no pass, unless the user expects it.
  static Ending unchecked(std::string_view subject, const std::string& cause, bool may_idle) {
    return {may_idle, (may_idle ? "IDLE " : "FAIL ") + std::string(subject) +
                          ": nothing was checked, because " + cause + "\n"};
  }
};

class Module {
 public:
  virtual ~Module() = default;
  virtual Ending end() = 0;
};

struct Instance {
  std::string path;
  std::unique_ptr<Module> module;  ///< Null once it has ended.
  std::string failure;
  std::string text;  ///< The last string that was returned.
};

/// Returns the handle, even if `make` throws.
void* add_instance(const char* path, const std::function<std::unique_ptr<Module>()>& make);

/// `Kind` is the class of the handle's module. Returns whether all is well.
template <typename Kind, typename Action>
bool attempt(void* handle, const Action& action) noexcept {
  Instance& instance = *static_cast<Instance*>(handle);
  try {
    if (instance.failure.empty() && instance.module) action(static_cast<Kind&>(*instance.module));
  } catch (const std::exception& error) {
    instance.failure = error.what();
  }
  return instance.failure.empty();
}

template <typename Kind, typename Query>
const char* attempt_text(void* handle, const Query& query) noexcept {
  std::string& text = static_cast<Instance*>(handle)->text;
  text.clear();
  attempt<Kind>(handle, [&](Kind& module) { text = query(module); });
  return text.c_str();
}

}  // namespace segdrv::dpi
