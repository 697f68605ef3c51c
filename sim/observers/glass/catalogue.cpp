#include "sim/observers/glass/catalogue.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "sim/base/output_file.hpp"
#include "sim/base/text.hpp"
#include "sim/base/unicode.hpp"
#include "sim/observers/glass/arrange.hpp"
#include "sim/observers/glass/commons.hpp"
#include "sim/observers/glass/typos.hpp"
#include "sim/observers/glass/wiring.hpp"

namespace segdrv {
namespace {

constexpr std::size_t kLongestChain = 16;

struct BuiltInGlass {
  std::string_view name;
  std::string_view toml;

  [[nodiscard]] GlassFile read() const {
    return read_glass_file(InputFile::from_memory(std::string(name), std::string(toml)));
  }
};

constexpr BuiltInGlass kBuiltInGlasses[] = {
#include "glasses.inc"
};

const BuiltInGlass* find_built_in(std::string_view name) {
  const auto* found = std::ranges::find(kBuiltInGlasses, to_lower(name), &BuiltInGlass::name);
  return found == std::end(kBuiltInGlasses) ? nullptr : found;
}

InputFile open_glass(const std::string& name, const std::filesystem::path& path) {
  std::error_code ignored;
  if (std::filesystem::exists(path, ignored)) {
    try {
      // With a folder in front, a file named - is not taken for standard input.
      return InputFile::open(path == "-" ? "./-" : path.string());
    } catch (const InputError& error) {
      throw GlassUnavailable(printable(error.what()));
    }
  }
  std::vector<std::string> names;
  for (const BuiltInGlass& glass : kBuiltInGlasses) names.emplace_back(glass.name);
  throw GlassUnavailable(
      fmt::format("unknown glass {}: no such file{}, and not built in ({})", quote(name),
                  path == name ? "" : " as " + printable(path.string()), join(names)));
}

struct ChainFiles {
  std::vector<std::string> glasses;
  std::vector<std::string> artwork;

  [[nodiscard]] std::vector<std::string> all() const {
    std::vector<std::string> paths = glasses;
    paths.insert(paths.end(), artwork.begin(), artwork.end());
    return paths;
  }
};

/// The file with all that it extends. `files` gains each path that is named.
GlassFile read_chain(const std::string& name, const std::filesystem::path& folder,
                     ChainFiles& files) {
  const std::filesystem::path path = folder / name;
  GlassFile file;
  if (const BuiltInGlass* built_in = find_built_in(name)) {
    file = built_in->read();
  } else {
    const InputFile input = open_glass(name, path);
    for (const std::string& earlier : files.glasses) {
      if (same_file(earlier, path.string())) {
        throw GlassUnavailable(quote(name) + " extends itself, directly or through other files");
      }
    }
    if (files.glasses.size() == kLongestChain) {
      throw GlassUnavailable(fmt::format("more than {} files extend one another", kLongestChain));
    }
    files.glasses.push_back(path.string());
    file = read_glass_file(input);
    if (file.artwork) {
      file.artwork->value = (path.parent_path() / file.artwork->value).string();
      files.artwork.push_back(file.artwork->value);
    }
  }

  if (file.extends) {
    const Located<std::string> extends = *file.extends;
    try {
      file.inherit(read_chain(extends.value, path.parent_path(), files));
    } catch (const GlassUnavailable& error) {
      extends.fail(error.what());
    }
  }
  return file;
}

void check_fit(const std::string& name, const Wiring& wiring, const PartSpec& part) {
  if (part.has_seg(wiring.first_seg()) && part.has_seg(wiring.last_seg())) return;
  const bool could_move = wiring.last_seg() - wiring.first_seg() < part.seg_count;
  throw GlassUnavailable(fmt::format(
      "glass {} needs SEG{} to SEG{}, but {} has SEG{} to SEG{}{}", quote(name), wiring.first_seg(),
      wiring.last_seg(), part.name, part.first_seg, part.first_seg + part.seg_count - 1,
      could_move ? "; a file that extends it can move it with first_seg under [wiring]" : ""));
}

/// Until its drawing has been read, any pixel of the part may be on it.
Glass glass_without_table(const std::string& name, const GlassFile& file, const PartSpec& part) {
  if (file.artwork &&
      (file.commons || file.rows || file.sizes || file.com || file.seg || file.first_seg)) {
    file.artwork->fail("'commons', 'rows', 'sizes' and [wiring] need a [pins] table");
  }

  const Pixels pixels = part.all_pixels();
  Glass glass(name, {}, file.volts);
  glass.set_artwork(file.artwork);
  glass.set_artwork_pixels(pixels);
  return glass;
}

}  // namespace

std::vector<GlassSummary> built_in_glasses() {
  std::vector<GlassSummary> summaries;
  for (const BuiltInGlass& glass : kBuiltInGlasses) {
    summaries.push_back({std::string(glass.name), glass.read().description});
  }
  return summaries;
}

LoadedGlass make_glass(const std::string& name, GlassFile file, const PartSpec& part) {
  if (file.pins.empty()) return {.glass = glass_without_table(name, file, part)};
  const Commons commons = take_commons(file);
  const Wiring wiring(file, commons, part);
  Glass glass(name, arrange_glass(file, wiring), file.volts);
  glass.set_artwork(file.artwork);
  check_fit(name, wiring, part);
  return {.glass = std::move(glass), .notes = find_typos(file)};
}

LoadedGlass load_glass(const std::string& name_or_path, const PartSpec& part,
                       const std::filesystem::path& folder) {
  ChainFiles files;
  GlassFile file = read_chain(name_or_path, folder, files);
  const std::string name = files.glasses.empty()
                               ? to_lower(name_or_path)
                               : to_utf8(std::filesystem::path(name_or_path).stem().string());
  LoadedGlass loaded = make_glass(name, std::move(file), part);
  loaded.files = files.all();
  return loaded;
}

std::vector<std::string> files_of_glass(const std::string& name_or_path,
                                        const std::filesystem::path& folder) {
  ChainFiles files;
  try {
    read_chain(name_or_path, folder, files);
  } catch (const InputError&) {
    return files.all();  // A file with a fault in it is still somebody's work.
  }
  return files.all();
}

}  // namespace segdrv
