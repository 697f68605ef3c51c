// An exception from inside the library can be caught by its type.
#include <segdrv/segdrv.hpp>

int main() try {
  const segdrv::Display lcd("no such part");
  return 1;
} catch (const segdrv::Error& error) {
  return error.status() == SEGDRV_ERROR ? 0 : 1;
}
