#include "tests/fpga/board.hpp"

#include <dlfcn.h>

#include <stdexcept>

#include "Vboard_models.hpp"
#include "tests/fpga/verilated_board.hpp"

namespace segdrv::test {

std::unique_ptr<Board> make_board(std::string_view part) {
  return with_Vboard(part, []<class Model>() -> std::unique_ptr<Board> {
    return std::make_unique<VerilatedBoard<Model>>();
  });
}

std::unique_ptr<Board> load_routed_board(const std::string& name) {
  const std::string path = SEGDRV_SOURCE_DIR "/build/fpga/" + name + ".routed/board.so";
  void* library = dlopen(path.c_str(), RTLD_NOW);
  void* maker = library != nullptr ? dlsym(library, "new_board") : nullptr;
  if (maker == nullptr) throw std::runtime_error(dlerror());
  return std::unique_ptr<Board>(reinterpret_cast<Board* (*)()>(maker)());
}

}  // namespace segdrv::test
