// The library that `segdrv exec` preloads. It replaces functions of the C library, and passes on
// every call that is not about the bus.
#pragma once

#include <dlfcn.h>
#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <sys/stat.h>

#include "sim/tools/linux/node_name.h"

/// Begins the definition of a replacement. Its C name differs from its symbol, which keeps it free
/// of what the system's headers promise about the original, such as that no pointer is null.
#define REPLACE(type, name, ...)                                                           \
  __attribute__((visibility("default"))) type replaced_##name(__VA_ARGS__) __asm__(#name); \
  type replaced_##name(__VA_ARGS__)

/// The function that `name` replaces.
#define NEXT(name) NEXT_AS(replaced_##name, #name)
#define NEXT_AS(model, symbol)                              \
  (__extension__({                                          \
    static void* original;                                  \
    (__typeof__(&(model)))find_original(&original, symbol); \
  }))

void* find_original(void** found, const char* symbol);

static inline int fail_with(int error) {
  errno = error;
  return -1;
}

/// As LD_PRELOAD names this library.
const char* shim_path(void);
/// Null if segdrv has gone.
struct ExecBoard* board(void);

/// Makes a call, and returns as a system call does. An `open` returns the descriptor, and so
/// does a call that segdrv answers with one.
long call_segdrv(struct ExecRequest request);

enum FileKind { kOtherFile, kSimulatedDevice, kRealDevice };
/// For a simulated device, this also fills in `request->file`.
enum FileKind kind_of_file(int descriptor, struct ExecRequest* request);

/// Whether the path leads to an I2C or spidev node, be there a real one or not.
bool find_node(int folder, const char* path, bool follow_links, struct NodeNumber* node);
