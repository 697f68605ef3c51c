#include <sstream>

#include "sim/base/text.hpp"
#include "sim/commands/help/help.hpp"

namespace segdrv::cli {
namespace {

/// A hyphen would not paste into a shell, and a line that starts with a point is a request.
std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char character : text) {
    switch (character) {  // clang-format off
      case '-': escaped += "\\-"; break;
      case '\\': escaped += "\\e"; break;
      case '\'': escaped += "\\(aq"; break;
      case '`': escaped += '"'; break;
      default: escaped += character;
    }  // clang-format on
  }
  return escaped;
}

void describe_command(std::ostream& out, const CLI::App& command) {
  std::string usage = full_name(command);
  std::ostringstream options;
  for (const CLI::Option* option : command.get_options()) {
    if (option->get_group().empty() || option == command.get_help_ptr()) continue;
    const bool is_named = option->nonpositional();
    const std::string value =
        option->get_expected_min() > 0 && is_named ? " " + option->get_type_name() : "";
    const std::string name = is_named ? join(spellings_of(*option)) : option->get_name();
    if (!is_named || option->get_required())
      usage += " " + (is_named ? spellings_of(*option).front() + value : name);
    options << ".TP\n\\fB" << roff(name) << "\\fR" << roff(value) << '\n'
            << roff(option->get_description()) << ".\n";
  }
  out << ".SS " << roff(usage) << '\n' << roff(command.get_description()) << ".\n" << options.str();

  std::istringstream examples(command.get_footer());
  if (examples.peek() != EOF) out << ".PP\n.nf\n";
  for (std::string line; std::getline(examples, line);) out << roff(line) << '\n';
  out << ".fi\n";
}

}  // namespace

std::string manual_page(const CLI::App& app) {
  std::ostringstream out;
  out << ".TH SEGDRV 1 \"\" \"segdrv " SEGDRV_VERSION "\"\n"
      << ".SH NAME\nsegdrv \\- simulate a segment\\-LCD driver and its glass\n"
      << ".SH SYNOPSIS\n.B segdrv\n.I COMMAND\n[\\fIOPTIONS\\fR]\n"
      << ".SH DESCRIPTION\n"
      << roff(app.get_description()) << "\n.SH COMMANDS\n";
  for (const CLI::App* command : all_commands(app)) {
    if (command->get_subcommands({}).empty()) describe_command(out, *command);
  }
  out << ".SH EXIT STATUS\n.TP\n0\nPassed.\n.TP\n1\nA check failed.\n.TP\n2\nBad usage or input.\n"
      << ".SH SEE ALSO\nThe whole manual is in\n.IR share/doc/segdrv ,\nunder the prefix that "
         "segdrv is installed in.\n";
  return out.str();
}

}  // namespace segdrv::cli
