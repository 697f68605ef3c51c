#include "sim/tools/hardware/send/send.hpp"

#include <array>

#include "sim/base/input_error.hpp"
#include "sim/session/setup.hpp"
#include "sim/tools/hardware/send/board_port.hpp"
#include "sim/tools/hardware/send/board_run.hpp"
#include "sim/tools/hardware/send/chip_run.hpp"

namespace segdrv {

bool send(const SendOptions& options, std::ostream& out) {
  const std::array scripts{ScriptFile(options.file, InputFile::open(options.file))};
  const InputFile& file = scripts[0].file;
  const bool on_linux = linux_bus(options.port).has_value();
  if (!on_linux && !options.external) check_for_board(file);

  // A script that names its part is checked before the port is touched. Any other takes the
  // board's.
  const script::Chip chip = choose_part(options.chip, scripts);
  const PartSpec* part = chip.part;
  std::optional<BoardLink> board;
  if (part == nullptr) {
    if (on_linux) throw InputError(file.name(), "name the part, with --chip or a 'chip' line");
    part = &board.emplace(options.port).part();
  }
  SessionOptions setup{{EngineKind::Golden}, choose_glass(options.glass, scripts, *part).glass};
  if (chip.relative != nullptr) out << "note: " << describe(*chip.relative) << '\n';

  if (on_linux || options.external) {
    const auto port = board ? open_board_port(std::move(*board), *part, true)
                            : open_chip_port(options.port, *part, options.external);
    return run_on_chip(file, *port, *part, std::move(setup), out);
  }
  BoardLink link = board ? std::move(*board) : BoardLink(options.port);
  link.require_part(*part);
  return run_on_board(file, link, std::move(setup), out, out);
}

}  // namespace segdrv
