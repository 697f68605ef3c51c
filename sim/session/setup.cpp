#include "sim/session/setup.hpp"

#include "sim/observers/glass/catalogue.hpp"

namespace segdrv {

std::vector<std::string> files_named_by(const ScriptFile& script) {
  std::vector<std::string> files;
  if (!script.header.glass.empty())
    files = files_of_glass(script.header.glass, std::filesystem::path(script.path).parent_path());
  files.push_back(script.path);
  return files;
}

script::Chip choose_part(const std::string& option, std::span<const ScriptFile> scripts) {
  if (!option.empty()) return {&part_named(option, "--chip"), relative_named(option)};
  script::Chip named{};
  for (const ScriptFile& source : scripts) {
    if (source.header.part != nullptr) named = {source.header.part, source.header.relative};
  }
  return named;
}

GlassChoice choose_glass(const std::string& option, std::span<const ScriptFile> scripts,
                         const PartSpec& part) {
  GlassChoice choice{.name = option};
  std::filesystem::path folder;
  std::string asked_by = "--glass";
  for (const ScriptFile& source : scripts) {
    if (!option.empty() || source.header.glass.empty()) continue;
    choice.name = source.header.glass;
    folder = std::filesystem::path(source.path).parent_path();
    asked_by = source.file.name() + ":" + std::to_string(source.header.glass_line);
  }
  try {
    if (!choice.name.empty()) {
      LoadedGlass loaded = load_glass(choice.name, part, folder);
      choice.glass = std::move(loaded.glass);
      choice.files = std::move(loaded.files);
      choice.notes = std::move(loaded.notes);
    }
  } catch (const GlassUnavailable& error) {
    throw InputError(asked_by, error.what());
  }
  choice.inputs = choice.files;
  for (const ScriptFile& source : scripts) {
    script::check(source.file, part, choice.glass ? &*choice.glass : nullptr);
    for (std::string& file : files_named_by(source)) choice.inputs.push_back(std::move(file));
  }
  return choice;
}

}  // namespace segdrv
