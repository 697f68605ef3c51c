#include "sim/reports/junit_suite.hpp"

#include <fmt/core.h>

#include <utility>

#include "sim/base/text.hpp"

namespace segdrv {

JunitSuite::JunitSuite(std::string name) : name_(std::move(name)) {}

void JunitSuite::add(const std::string& name, const std::optional<std::string>& failure) {
  ++tests_;
  cases_.append(fmt::format(R"(    <testcase classname="{}" name="{}")", escape_xml(name_),
                            escape_xml(name)));
  if (!failure) {
    cases_.append("/>\n");
    return;
  }
  ++failures_;
  // Some servers show the attribute, and others the text.
  cases_.append(fmt::format(">\n      <failure message=\"{0}\">{0}</failure>\n    </testcase>\n",
                            escape_xml(*failure)));
}

void JunitSuite::write(std::ostream& out) const {
  const std::string totals = fmt::format(R"(name="{}" tests="{}" failures="{}" errors="0")",
                                         escape_xml(name_), tests_, failures_);
  out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      << "<testsuites " << totals << ">\n  <testsuite " << totals << ">\n";
  cases_.copy_to(out);
  out << "  </testsuite>\n</testsuites>\n";
}

}  // namespace segdrv
