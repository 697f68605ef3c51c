#include "sim/library/dpi/instance.hpp"

#include <cstdio>
#include <cstdlib>
#include <list>
#include <mutex>

#include "sim/base/input_error.hpp"

namespace segdrv::dpi {
namespace {

const char* end_instance(Instance& instance) {
  return attempt_text<Module>(&instance, [&](Module& module) {
    const Ending ending = module.end();
    instance.module.reset();
    if (!ending.passed) instance.failure = "the run has failed";
    return instance.path + ": " + ending.text;
  });
}

/// Owns the instances. A C++ testbench that never calls Verilator's final() runs no `final` block,
/// and must not pass for that reason.
class Instances {
 public:
  Instance* add(const char* path) {
    const std::scoped_lock lock(mutex_);
    return &all_.emplace_back(Instance{.path = printable(path)});
  }

  ~Instances() {
    bool failed = false;
    for (Instance& instance : all_) {
      if (!instance.module || !instance.failure.empty()) continue;
      std::fputs(end_instance(instance), stdout);
      failed = failed || !instance.failure.empty();
    }
    if (!failed) return;
    std::fflush(nullptr);
    std::_Exit(EXIT_FAILURE);
  }

 private:
  std::mutex mutex_;
  std::list<Instance> all_;
};

// Made as the library loads, so that it goes after the testbench's own statics.
Instances instances;

}  // namespace

void* add_instance(const char* path, const std::function<std::unique_ptr<Module>()>& make) {
  Instance* instance = instances.add(path);
  try {
    instance->module = make();
  } catch (const std::exception& error) {
    instance->failure = error.what();
  }
  return instance;
}

#pragma GCC visibility push(default)
extern "C" {

/// Empty while all is well.
const char* segdrv_dpi_failure(void* handle) {
  return static_cast<Instance*>(handle)->failure.c_str();
}

/// The closing report. If the run has not passed, that is then a failure.
const char* segdrv_dpi_end(void* handle) { return end_instance(*static_cast<Instance*>(handle)); }

}  // extern "C"
#pragma GCC visibility pop

}  // namespace segdrv::dpi
