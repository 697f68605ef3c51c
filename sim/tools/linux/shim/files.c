// Opening a node, and the calls on its descriptor.
#include <fcntl.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/uio.h>
#include <unistd.h>

#include "sim/tools/linux/shim/shim.h"

static int open_node(struct NodeNumber node, int flags) {
  return (int)call_segdrv((struct ExecRequest){
      .call = kCallOpen, .code = (unsigned)flags, .major = node.major, .minor = node.minor});
}

#define OPEN_OR(folder, flags, otherwise)                                                   \
  struct NodeNumber node;                                                                   \
  return find_node(folder, path, ((flags)&O_NOFOLLOW) == 0, &node) ? open_node(node, flags) \
                                                                   : (otherwise)

#define TAKE_MODE()                                                                \
  va_list rest;                                                                    \
  va_start(rest, flags);                                                           \
  const bool creates = (flags & O_CREAT) != 0 || (flags & O_TMPFILE) == O_TMPFILE; \
  const mode_t mode = creates ? va_arg(rest, mode_t) : 0;                          \
  va_end(rest)

// The names that end in _2 are what _FORTIFY_SOURCE calls.
#define REPLACE_OPEN(suffix)                                                    \
  REPLACE(int, open##suffix, const char* path, int flags, ...) {                \
    TAKE_MODE();                                                                \
    OPEN_OR(AT_FDCWD, flags, NEXT(open##suffix)(path, flags, mode));            \
  }                                                                             \
  REPLACE(int, openat##suffix, int folder, const char* path, int flags, ...) {  \
    TAKE_MODE();                                                                \
    OPEN_OR(folder, flags, NEXT(openat##suffix)(folder, path, flags, mode));    \
  }                                                                             \
  REPLACE(int, __open##suffix##_2, const char* path, int flags) {               \
    OPEN_OR(AT_FDCWD, flags, NEXT(__open##suffix##_2)(path, flags));            \
  }                                                                             \
  REPLACE(int, __openat##suffix##_2, int folder, const char* path, int flags) { \
    OPEN_OR(folder, flags, NEXT(__openat##suffix##_2)(folder, path, flags));    \
  }                                                                             \
  REPLACE(int, creat##suffix, const char* path, mode_t mode) {                  \
    OPEN_OR(AT_FDCWD, O_WRONLY | O_CREAT, NEXT(creat##suffix)(path, mode));     \
  }
REPLACE_OPEN()
REPLACE_OPEN(64)

// The C library would open this one out of our sight.
REPLACE(int, posix_spawn_file_actions_addopen, posix_spawn_file_actions_t* actions, int descriptor,
        const char* path, int flags, mode_t mode) {
  struct NodeNumber node;
  if (find_node(AT_FDCWD, path, true, &node)) return ENOTSUP;
  return NEXT(posix_spawn_file_actions_addopen)(actions, descriptor, path, flags, mode);
}

// Returns whether the descriptor is a bus's. A real one, opened out of our sight, is refused.
static bool call_device(int descriptor, struct ExecRequest request, long* result) {
  const enum FileKind kind = kind_of_file(descriptor, &request);
  if (kind == kOtherFile) return false;
  *result = kind == kRealDevice ? fail_with(EPERM) : call_segdrv(request);
  return true;
}

static struct ExecRequest copy_of(enum ExecCall call, const void* buffer, size_t length) {
  return (struct ExecRequest){.call = call, .address = (uintptr_t)buffer, .length = length};
}

REPLACE(ssize_t, read, int descriptor, void* buffer, size_t length) {
  long result = 0;
  if (call_device(descriptor, copy_of(kCallRead, buffer, length), &result)) return result;
  return NEXT(read)(descriptor, buffer, length);
}

REPLACE(ssize_t, __read_chk, int descriptor, void* buffer, size_t length, size_t room) {
  if (length <= room) return replaced_read(descriptor, buffer, length);
  return NEXT(__read_chk)(descriptor, buffer, length, room);
}

REPLACE(ssize_t, write, int descriptor, const void* buffer, size_t length) {
  long result = 0;
  if (call_device(descriptor, copy_of(kCallWrite, buffer, length), &result)) return result;
  return NEXT(write)(descriptor, buffer, length);
}

// Neither driver takes a vector, so the kernel makes a transfer of each piece.
static ssize_t copy_pieces(enum ExecCall call, int descriptor, const struct iovec* pieces,
                           int count) {
  ssize_t total = 0;
  for (int n = 0; n < count; ++n) {
    if (pieces[n].iov_len == 0) continue;
    long done = 0;
    call_device(descriptor, copy_of(call, pieces[n].iov_base, pieces[n].iov_len), &done);
    if (done < 0) return total > 0 ? total : -1;
    total += done;
    if ((size_t)done < pieces[n].iov_len) break;
  }
  return total;
}

static bool is_device(int descriptor) {
  struct ExecRequest unused;
  return kind_of_file(descriptor, &unused) != kOtherFile;
}

REPLACE(ssize_t, readv, int descriptor, const struct iovec* pieces, int count) {
  return is_device(descriptor) ? copy_pieces(kCallRead, descriptor, pieces, count)
                               : NEXT(readv)(descriptor, pieces, count);
}

REPLACE(ssize_t, writev, int descriptor, const struct iovec* pieces, int count) {
  return is_device(descriptor) ? copy_pieces(kCallWrite, descriptor, pieces, count)
                               : NEXT(writev)(descriptor, pieces, count);
}

// i2c-dev takes a position and ignores it. spidev refuses one, just as our socket does.
static bool ignores_position(int descriptor, off64_t position) {
  return position >= 0 && is_device(descriptor) && board() != NULL && board()->major == kI2cMajor;
}

#define REPLACE_POSITIONED(name, plain, Data, Count, Offset)                                      \
  REPLACE(ssize_t, name, int descriptor, Data data, Count count, Offset position) {               \
    if (ignores_position(descriptor, position)) return replaced_##plain(descriptor, data, count); \
    return NEXT(name)(descriptor, data, count, position);                                         \
  }
// For these, a position of -1 is none.
#define REPLACE_FLAGGED(name, plain, Offset)                                                     \
  REPLACE(ssize_t, name, int descriptor, const struct iovec* pieces, int count, Offset position, \
          int flags) {                                                                           \
    if (position == -1 ? is_device(descriptor) : ignores_position(descriptor, position)) {       \
      return replaced_##plain(descriptor, pieces, count);                                        \
    }                                                                                            \
    return NEXT(name)(descriptor, pieces, count, position, flags);                               \
  }
#define REPLACE_PREAD_AND_PWRITE(suffix)                                                     \
  REPLACE_POSITIONED(pread##suffix, read, void*, size_t, off##suffix##_t)                    \
  REPLACE_POSITIONED(pwrite##suffix, write, const void*, size_t, off##suffix##_t)            \
  REPLACE_POSITIONED(preadv##suffix, readv, const struct iovec*, int, off##suffix##_t)       \
  REPLACE_POSITIONED(pwritev##suffix, writev, const struct iovec*, int, off##suffix##_t)     \
  REPLACE(ssize_t, __pread##suffix##_chk, int descriptor, void* buffer, size_t length,       \
          off##suffix##_t position, size_t room) {                                           \
    if (length <= room) return replaced_pread##suffix(descriptor, buffer, length, position); \
    return NEXT(__pread##suffix##_chk)(descriptor, buffer, length, position, room);          \
  }
REPLACE_PREAD_AND_PWRITE()
REPLACE_PREAD_AND_PWRITE(64)
REPLACE_FLAGGED(preadv2, readv, off_t)
REPLACE_FLAGGED(pwritev2, writev, off_t)
REPLACE_FLAGGED(preadv64v2, readv, off64_t)
REPLACE_FLAGGED(pwritev64v2, writev, off64_t)

// Each `open` has a socket of its own, so a lock on that would keep nobody out.
REPLACE(int, flock, int descriptor, int operation) {
  long file = 0;
  if (!call_device(descriptor, (struct ExecRequest){.call = kCallLockFile}, &file)) {
    return NEXT(flock)(descriptor, operation);
  }
  if (file < 0) return -1;
  const int result = NEXT(flock)((int)file, operation);
  close((int)file);  // The lock lasts until segdrv closes its copy.
  return result;
}

REPLACE(int, ioctl, int descriptor, unsigned long code, ...) {
  va_list rest;
  va_start(rest, code);
  void* argument = va_arg(rest, void*);
  va_end(rest);
  const bool for_any_file = code == FIOCLEX || code == FIONCLEX || code == FIONBIO;
  // The kernel looks at 32 bits of the code, so a negative `int` will do.
  const struct ExecRequest request = {
      .call = kCallIoctl, .code = (uint32_t)code, .address = (uintptr_t)argument};
  long result = 0;
  if (!for_any_file && call_device(descriptor, request, &result)) return (int)result;
  return NEXT(ioctl)(descriptor, code, argument);
}

// An ordinary stream calls the kernel directly, so one on a device needs functions of its own.
struct Stream {
  int descriptor;
  char buffer[4096];  // As for any device. The default would be too long for spidev.
};

static int descriptor_of(const struct Stream* cookie) { return cookie->descriptor; }

static ssize_t read_stream(void* cookie, char* buffer, size_t length) {
  return replaced_read(descriptor_of(cookie), buffer, length);
}

static ssize_t write_stream(void* cookie, const char* buffer, size_t length) {
  const ssize_t written = replaced_write(descriptor_of(cookie), buffer, length);
  return written < 0 ? 0 : written;
}

static int seek_stream(void* cookie, off64_t* offset, int from) {
  return lseek64(descriptor_of(cookie), *offset, from) < 0 ? -1 : 0;
}

static int close_stream(void* cookie) {
  const int descriptor = descriptor_of(cookie);
  free(cookie);
  return close(descriptor);
}

static FILE* stream_on(int descriptor, const char* mode) {
  if (descriptor < 0) return NULL;
  const cookie_io_functions_t calls = {read_stream, write_stream, seek_stream, close_stream};
  struct Stream* cookie = malloc(sizeof *cookie);
  FILE* stream = cookie == NULL ? NULL : fopencookie(cookie, mode, calls);
  if (stream == NULL) {
    free(cookie);
    return NULL;
  }
  cookie->descriptor = descriptor;
  setvbuf(stream, cookie->buffer, _IOFBF, sizeof cookie->buffer);
  stream->_fileno = descriptor;  // For `fileno`, and so for `ioctl`.
  return stream;
}

static int flags_of(const char* mode) {
  const int direction = strchr(mode, '+') != NULL ? O_RDWR : mode[0] == 'r' ? O_RDONLY : O_WRONLY;
  return direction | (strchr(mode, 'e') != NULL ? O_CLOEXEC : 0);
}

// The stream is open on /dev/null by now.
static FILE* move_stream(FILE* stream, struct NodeNumber node, const char* mode) {
  const int descriptor = stream == NULL ? -1 : open_node(node, flags_of(mode));
  if (descriptor < 0) return NULL;
  dup3(descriptor, fileno(stream), flags_of(mode) & O_CLOEXEC);
  close(descriptor);
  return stream;
}

REPLACE(FILE*, fdopen, int descriptor, const char* mode) {
  return is_device(descriptor) ? stream_on(descriptor, mode) : NEXT(fdopen)(descriptor, mode);
}

#define REPLACE_FOPEN(suffix)                                                            \
  REPLACE(FILE*, fopen##suffix, const char* path, const char* mode) {                    \
    struct NodeNumber node;                                                              \
    if (!find_node(AT_FDCWD, path, true, &node)) return NEXT(fopen##suffix)(path, mode); \
    return stream_on(open_node(node, flags_of(mode)), mode);                             \
  }                                                                                      \
  REPLACE(FILE*, freopen##suffix, const char* path, const char* mode, FILE* stream) {    \
    struct NodeNumber node;                                                              \
    const bool found = find_node(AT_FDCWD, path, true, &node);                           \
    FILE* reopened = NEXT(freopen##suffix)(found ? "/dev/null" : path, mode, stream);    \
    return found ? move_stream(reopened, node, mode) : reopened;                         \
  }
REPLACE_FOPEN()
REPLACE_FOPEN(64)
