// Starting a program: it gets this library whatever its environment, and segdrv is told of it, so
// as to see whether it is one that cannot load a library. This may run after `vfork`, so it keeps
// off the heap.
#include <fcntl.h>
#include <limits.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "sim/tools/linux/shim/shim.h"

static const char kPreload[] = "LD_PRELOAD=";

static size_t count_words(char* const* words) {
  size_t count = 0;
  while (words != NULL && words[count] != NULL) ++count;
  return count;
}

// Sends the working folder, the PATH to search and the file, each with its null.
static void announce(const char* file, bool searched) {
  if (file == NULL) return;
  const int error = errno;
  char here[PATH_MAX] = "";
  syscall(SYS_getcwd, here, sizeof here);
  const char* path = searched ? getenv("PATH") : "";
  if (path == NULL) path = EXEC_DEFAULT_PATH;
  char text[strlen(here) + strlen(path) + strlen(file) + 3];
  stpcpy(stpcpy(stpcpy(text, here) + 1, path) + 1, file);
  const struct ExecRequest request = {
      .call = kCallStart, .address = (uintptr_t)text, .length = sizeof text};
  // A process that has become another user is shut out of the folder, but still has the board.
  // `access` ignores the capabilities that let it in until the `exec`.
  const bool can_load = syscall(SYS_faccessat, AT_FDCWD, shim_path(), R_OK) == 0;
  if ((!can_load || call_segdrv(request) < 0) && board() != NULL) {
    snprintf(board()->unannounced, sizeof board()->unannounced, "%s", file);
  }
  errno = error;
}

static bool sets_preload(const char* variable) {
  return strncmp(variable, kPreload, strlen(kPreload)) == 0;
}

static const char* preloads_of(char* const* environment) {
  for (; environment != NULL && *environment != NULL; ++environment) {
    if (sets_preload(*environment)) return *environment + strlen(kPreload);
  }
  return "";
}

static void add_shim(char* const* environment, char** copy, char* variable, size_t room) {
  const char* others = preloads_of(environment);
  const char* shim = strstr(others, shim_path()) == NULL ? shim_path() : "";
  snprintf(variable, room, "%s%s%s%s", kPreload, shim, *shim && *others ? ":" : "", others);
  for (; environment != NULL && *environment != NULL; ++environment) {
    if (!sets_preload(*environment)) *copy++ = *environment;
  }
  *copy++ = variable;
  *copy = NULL;
}

// Defines `preloading`, the environment to use.
#define PREPARE(file, searched)                                                                \
  announce(file, searched);                                                                    \
  char* preloading[count_words(environment) + 2];                                              \
  char variable[sizeof kPreload + strlen(shim_path()) + 1 + strlen(preloads_of(environment))]; \
  add_shim(environment, preloading, variable, sizeof variable)

REPLACE(int, execve, const char* file, char* const* arguments, char* const* environment) {
  PREPARE(file, false);
  return NEXT(execve)(file, arguments, preloading);
}

REPLACE(int, execvpe, const char* file, char* const* arguments, char* const* environment) {
  PREPARE(file, true);
  return NEXT(execvpe)(file, arguments, preloading);
}

REPLACE(int, execveat, int folder, const char* file, char* const* arguments,
        char* const* environment, int flags) {
  // The name by which segdrv can open it.
  char path[PATH_MAX];
  const bool as_given = file == NULL || file[0] == '/' || folder == AT_FDCWD;
  if (!as_given) {
    snprintf(path, sizeof path, "/proc/%d/fd/%d%s%s", getpid(), folder, *file ? "/" : "", file);
  }
  PREPARE(as_given ? file : path, false);
  return NEXT(execveat)(folder, file, arguments, preloading, flags);
}

REPLACE(int, fexecve, int descriptor, char* const* arguments, char* const* environment) {
  return replaced_execveat(descriptor, "", arguments, environment, AT_EMPTY_PATH);
}

REPLACE(int, execv, const char* file, char* const* arguments) {
  return replaced_execve(file, arguments, environ);
}

REPLACE(int, execvp, const char* file, char* const* arguments) {
  return replaced_execvpe(file, arguments, environ);
}

// `environment` may read one more of the `rest`.
#define REPLACE_EXECL(name, start, environment)                                             \
  REPLACE(int, name, const char* file, char* first, ...) {                                  \
    va_list rest;                                                                           \
    va_start(rest, first);                                                                  \
    size_t count = 1;                                                                       \
    for (char* word = first; word != NULL; word = va_arg(rest, char*)) ++count;             \
    va_end(rest);                                                                           \
    char* arguments[count];                                                                 \
    va_start(rest, first);                                                                  \
    for (size_t n = 0; n < count; ++n) arguments[n] = n == 0 ? first : va_arg(rest, char*); \
    char* const* chosen = (environment);                                                    \
    va_end(rest);                                                                           \
    return start(file, arguments, chosen);                                                  \
  }
REPLACE_EXECL(execl, replaced_execve, environ)
REPLACE_EXECL(execlp, replaced_execvpe, environ)
REPLACE_EXECL(execle, replaced_execve, va_arg(rest, char* const*))

#define REPLACE_SPAWN(name, searched)                                                              \
  REPLACE(int, name, pid_t* child, const char* file, const posix_spawn_file_actions_t* actions,    \
          const posix_spawnattr_t* attributes, char* const* arguments, char* const* environment) { \
    PREPARE(file, searched);                                                                       \
    return NEXT(name)(child, file, actions, attributes, arguments, preloading);                    \
  }
REPLACE_SPAWN(posix_spawn, false)
REPLACE_SPAWN(posix_spawnp, true)

// The C library starts the shell of these two out of our sight, with the program's own environment.
static void keep_shim_in_environment(void) {
  const char* others = preloads_of(environ);
  if (strstr(others, shim_path()) != NULL) return;
  char value[strlen(shim_path()) + 1 + strlen(others) + 1];
  snprintf(value, sizeof value, "%s%s%s", shim_path(), *others ? ":" : "", others);
  setenv("LD_PRELOAD", value, 1);
}

REPLACE(int, system, const char* line) {
  keep_shim_in_environment();
  return NEXT(system)(line);
}

REPLACE(FILE*, popen, const char* line, const char* mode) {
  keep_shim_in_environment();
  return NEXT(popen)(line, mode);
}
