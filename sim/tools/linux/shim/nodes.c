// Which paths are the bus, and what `stat` and `access` say of them.
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "sim/tools/linux/shim/shim.h"

static int real_status(int folder, const char* path, struct stat64* status, int flags) {
  return NEXT_AS(fstatat64, "fstatat64")(folder, path, status, flags);
}

static size_t start_of_name(const char* path) {
  const char* slash = strrchr(path, '/');
  return slash == NULL ? 0 : (size_t)(slash + 1 - path);
}

static bool is_in_dev(int folder, const char* path) {
  const size_t length = start_of_name(path);
  char parent[length + 2];
  memcpy(mempcpy(parent, path, length), ".", 2);
  struct stat64 found;
  struct stat64 dev;
  return real_status(folder, parent, &found, 0) == 0 &&
         real_status(AT_FDCWD, "/dev", &dev, 0) == 0 && found.st_dev == dev.st_dev &&
         found.st_ino == dev.st_ino;
}

static bool find_behind_links(int folder, const char* path, int links, struct NodeNumber* node) {
  struct stat64 status;
  const bool exists = real_status(folder, path, &status, AT_SYMLINK_NOFOLLOW) == 0;
  if (!exists && errno != ENOENT) return false;
  if (is_node_name(path + start_of_name(path), node) && is_in_dev(folder, path)) return true;
  if (!exists) return false;
  struct stat64 behind;
  if (S_ISLNK(status.st_mode) && links > 0 && real_status(folder, path, &behind, 0) == 0)
    status = behind;
  if (S_ISCHR(status.st_mode)) {
    *node = (struct NodeNumber){major(status.st_rdev), minor(status.st_rdev)};
    return node->major == kI2cMajor || node->major == kSpidevMajor;
  }
  if (!S_ISLNK(status.st_mode) || links == 0) return false;

  // The kernel cannot follow a link to a node that only we know of.
  const size_t parent = start_of_name(path);
  const size_t room = status.st_size > 0 && status.st_size < PATH_MAX ? status.st_size : PATH_MAX;
  char next[parent + room + 1];
  char* target = mempcpy(next, path, parent);
  const ssize_t length = readlinkat(folder, path, target, room);
  if (length <= 0) return false;
  target[length] = '\0';
  return find_behind_links(folder, target[0] == '/' ? target : next, links - 1, node);
}

bool find_node(int folder, const char* path, bool follow_links, struct NodeNumber* node) {
  enum { kMostLinks = 40 };
  const int error = errno;
  const bool found =
      path != NULL && find_behind_links(folder, path, follow_links ? kMostLinks : 0, node);
  errno = error;
  return found;
}

// What to ask the kernel about in place of a node: another character device that all may use, or,
// for the bus that the part is not on, a path that never exists. `node->major` is 0 for any other.
static const char* stand_in(int folder, const char* path, int flags, struct NodeNumber* node) {
  if (board() == NULL) {
    *node = (struct NodeNumber){0};
    return path;
  }
  struct ExecRequest request = {.call = kCallMinor};
  if ((flags & AT_EMPTY_PATH) != 0 && (path == NULL || path[0] == '\0') &&
      kind_of_file(folder, &request) == kSimulatedDevice) {
    *node = (struct NodeNumber){(unsigned)board()->major, (unsigned)call_segdrv(request)};
  } else if (!find_node(folder, path, (flags & AT_SYMLINK_NOFOLLOW) == 0, node)) {
    *node = (struct NodeNumber){0};
    return path;
  }
  return node->major == board()->major ? "/dev/null" : "/proc/self/no-such-node";
}

#define REPLACE_STAT(suffix)                                                               \
  REPLACE(int, fstatat##suffix, int folder, const char* path, struct stat##suffix* status, \
          int flags) {                                                                     \
    struct NodeNumber node;                                                                \
    const char* asked = stand_in(folder, path, flags, &node);                              \
    const int result = NEXT(fstatat##suffix)(folder, asked, status, flags);                \
    if (result == 0 && node.major != 0) status->st_rdev = makedev(node.major, node.minor); \
    return result;                                                                         \
  }                                                                                        \
  REPLACE(int, stat##suffix, const char* path, struct stat##suffix* status) {              \
    return replaced_fstatat##suffix(AT_FDCWD, path, status, 0);                            \
  }                                                                                        \
  REPLACE(int, lstat##suffix, const char* path, struct stat##suffix* status) {             \
    return replaced_fstatat##suffix(AT_FDCWD, path, status, AT_SYMLINK_NOFOLLOW);          \
  }                                                                                        \
  REPLACE(int, fstat##suffix, int descriptor, struct stat##suffix* status) {               \
    const int result = NEXT(fstat##suffix)(descriptor, status);                            \
    if (result != 0 || !S_ISSOCK(status->st_mode)) return result;                          \
    return replaced_fstatat##suffix(descriptor, "", status, AT_EMPTY_PATH);                \
  }
REPLACE_STAT()
REPLACE_STAT(64)

// What a program calls that was built for a glibc before 2.33. The layouts are the same.
#define REPLACE_XSTAT(name, call, ...)          \
  REPLACE(int, name, int layout, __VA_ARGS__) { \
    (void)layout;                               \
    return replaced_##call;                     \
  }
#define REPLACE_OLD_STAT(suffix)                                                              \
  REPLACE_XSTAT(__xstat##suffix, stat##suffix(path, status), const char* path,                \
                struct stat##suffix* status)                                                  \
  REPLACE_XSTAT(__lxstat##suffix, lstat##suffix(path, status), const char* path,              \
                struct stat##suffix* status)                                                  \
  REPLACE_XSTAT(__fxstat##suffix, fstat##suffix(descriptor, status), int descriptor,          \
                struct stat##suffix* status)                                                  \
  REPLACE_XSTAT(__fxstatat##suffix, fstatat##suffix(folder, path, status, flags), int folder, \
                const char* path, struct stat##suffix* status, int flags)
#ifdef __LP64__
REPLACE_OLD_STAT()
REPLACE_OLD_STAT(64)
#endif

REPLACE(int, statx, int folder, const char* path, int flags, unsigned mask, struct statx* status) {
  struct NodeNumber node;
  const int result = NEXT(statx)(folder, stand_in(folder, path, flags, &node), flags, mask, status);
  if (result == 0 && node.major != 0) {
    status->stx_rdev_major = node.major;
    status->stx_rdev_minor = node.minor;
  }
  return result;
}

// Node's libuv asks for `statx` by number. Like the original, this takes six arguments on trust.
REPLACE(long, syscall, long number, ...) {
  long word[6];
  va_list rest;
  va_start(rest, number);
  for (int n = 0; n < 6; ++n) word[n] = va_arg(rest, long);
  va_end(rest);
  // Some versions would open and read files through a ring, out of our sight, if there were one.
  if (number == SYS_io_uring_setup) return fail_with(ENOSYS);
  if (number != SYS_statx) {
    return NEXT(syscall)(number, word[0], word[1], word[2], word[3], word[4], word[5]);
  }
  // NOLINTBEGIN(performance-no-int-to-ptr)
  return replaced_statx((int)word[0], (const char*)word[1], (int)word[2], (unsigned)word[3],
                        (struct statx*)word[4]);
  // NOLINTEND(performance-no-int-to-ptr)
}

REPLACE(int, faccessat, int folder, const char* path, int mode, int flags) {
  struct NodeNumber node;
  return NEXT(faccessat)(folder, stand_in(folder, path, flags, &node), mode, flags);
}

// `ls -l` asks for these.
#define REPLACE_GETXATTR(name, flags)                                                   \
  REPLACE(ssize_t, name, const char* path, const char* key, void* value, size_t size) { \
    struct NodeNumber node;                                                             \
    return NEXT(name)(stand_in(AT_FDCWD, path, flags, &node), key, value, size);        \
  }
REPLACE_GETXATTR(getxattr, 0)
REPLACE_GETXATTR(lgetxattr, AT_SYMLINK_NOFOLLOW)

#define REPLACE_ACCESS(name)                                     \
  REPLACE(int, name, const char* path, int mode) {               \
    struct NodeNumber node;                                      \
    return NEXT(name)(stand_in(AT_FDCWD, path, 0, &node), mode); \
  }
REPLACE_ACCESS(access)
REPLACE_ACCESS(eaccess)
REPLACE_ACCESS(euidaccess)
