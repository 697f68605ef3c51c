// What segdrv and the library that it preloads into the command say to each other.
//
// They share a private folder. The library makes a new connection to the socket there for each
// call, so it keeps no descriptor that a program could close, or share with a thread or a child.
// segdrv plays the kernel: it gives orders to copy the caller's memory, and then the result.
#pragma once

#include <stdint.h>

#define EXEC_SHIM_NAME "segdrv-exec.so"
#define EXEC_SOCKET_NAME "bus"
#define EXEC_BOARD_NAME "board"
/// Where `execvp` looks if there is no PATH.
#define EXEC_DEFAULT_PATH "/bin:/usr/bin"

/// The kernel's major numbers.
enum { kI2cMajor = 89, kSpidevMajor = 153 };

/// The file that every process maps.
struct ExecBoard {
  int64_t time_ns;  ///< Simulated time. Use `exec_time` and `exec_advance`.
  int64_t lag_ns;   ///< CLOCK_MONOTONIC less that, at the end of the last transfer. Atomic.
  int64_t major;    ///< Of the bus that the part is on.
  /// The start of the name of a program whose parent could no longer call segdrv; or empty.
  char unannounced[256];
};

static inline int64_t exec_time(const struct ExecBoard* board) {
  return __atomic_load_n(&board->time_ns, __ATOMIC_SEQ_CST);
}

/// Time never goes back, so sleeps that overlap do not add up.
static inline void exec_advance(struct ExecBoard* board, int64_t time_ns) {
  int64_t seen = exec_time(board);
  while (seen < time_ns && !__atomic_compare_exchange_n(&board->time_ns, &seen, time_ns, 0,
                                                        __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST)) {
  }
}

enum ExecCall {
  kCallOpen,  ///< The connection stays, as the program's descriptor.
  kCallRead,
  kCallWrite,
  kCallIoctl,
  kCallMinor,     ///< Asks for an open device's minor number.
  kCallLockFile,  ///< Asks for the real file that holds an open device's `flock`.
  kCallStart,     ///< A program is about to start. The buffer has what `announce` sends.
};

struct ExecRequest {
  uint64_t call;
  uint64_t file;     ///< The inode of the program's descriptor, which `dup` and `fork` keep.
  uint64_t code;     ///< The flags of an `open`, or the request of an `ioctl`.
  uint64_t address;  ///< Of the buffer, or the argument of an `ioctl`.
  uint64_t length;
  uint32_t major;  ///< Of the device to open.
  uint32_t minor;
};

enum ExecOrderKind {
  kOrderSend,     ///< Answered by the bytes, or by an empty packet for a bad address.
  kOrderReceive,  ///< The bytes follow. Answered by one byte, or by none for a bad address.
  kOrderReturn,   ///< A descriptor that comes with it is the result.
};

struct ExecOrder {
  uint64_t kind;
  uint64_t address;
  int64_t value;  ///< A length; or the call's result, which is minus `errno` for a failure.
};
