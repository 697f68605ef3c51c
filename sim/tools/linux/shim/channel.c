// The way to segdrv.
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <sys/un.h>
#include <unistd.h>

#include "sim/tools/linux/shim/shim.h"

static struct {
  const char* shim;
  struct sockaddr_un socket;
  struct ExecBoard* board;
} channel;

void* find_original(void** found, const char* symbol) {
  void* function = __atomic_load_n(found, __ATOMIC_RELAXED);
  if (function == NULL) {
    function = dlsym(RTLD_NEXT, symbol);
    __atomic_store_n(found, function, __ATOMIC_RELAXED);
  }
  return function;
}

// This library is loaded through a link in the private folder, and so knows where that is.
static void find_channel(void) {
  const int error = errno;
  Dl_info self;
  dladdr(&channel, &self);
  channel.shim = self.dli_fname;
  const int folder = (int)(strlen(channel.shim) - strlen(EXEC_SHIM_NAME));
  char path[sizeof channel.socket.sun_path];
  channel.socket.sun_family = AF_UNIX;
  snprintf(channel.socket.sun_path, sizeof path, "%.*s" EXEC_SOCKET_NAME, folder, channel.shim);
  snprintf(path, sizeof path, "%.*s" EXEC_BOARD_NAME, folder, channel.shim);

  const int file = (int)syscall(SYS_openat, AT_FDCWD, path, O_RDWR | O_CLOEXEC);
  if (file >= 0) {
    void* shared = mmap(NULL, sizeof *channel.board, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (shared != MAP_FAILED) channel.board = shared;
    close(file);
  }
  errno = error;
}

// Another library's constructor may make a call before this one has run.
__attribute__((constructor)) static void need_channel(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, find_channel);
}

const char* shim_path(void) {
  need_channel();
  return channel.shim;
}

struct ExecBoard* board(void) {
  need_channel();
  return channel.board;
}

static bool receive_order(int connection, struct ExecOrder* order) {
  _Alignas(struct cmsghdr) char room[CMSG_SPACE(sizeof(int))];
  struct msghdr message = {.msg_iov = &(struct iovec){order, sizeof *order},
                           .msg_iovlen = 1,
                           .msg_control = room,
                           .msg_controllen = sizeof room};
  if (recvmsg(connection, &message, MSG_CMSG_CLOEXEC) != sizeof *order) return false;
  if ((message.msg_flags & MSG_CTRUNC) != 0) {
    order->value = -EMFILE;
  } else if (message.msg_controllen > 0) {
    int descriptor = 0;
    memcpy(&descriptor, CMSG_DATA((struct cmsghdr*)room), sizeof descriptor);
    order->value = descriptor;
  }
  return true;
}

// The kernel does each copy, so a bad pointer is an error and no crash. These are bare system
// calls because a sanitizer would take a copy of unused bytes for the program's own fault.
static long obey_orders(int connection) {
  struct ExecOrder order;
  while (receive_order(connection, &order)) {
    if (order.kind == kOrderReturn) return order.value;
    const long copied = syscall(order.kind == kOrderSend ? SYS_sendto : SYS_recvfrom, connection,
                                (long)order.address, (long)order.value, MSG_NOSIGNAL, NULL, NULL);
    if (copied < 0 || order.kind == kOrderReceive) {
      send(connection, "", copied < 0 ? 0 : 1, MSG_NOSIGNAL);
    }
  }
  return -ESHUTDOWN;
}

static long converse(struct ExecRequest request) {
  const bool opening = request.call == kCallOpen;
  const bool inherited = opening && (request.code & O_CLOEXEC) == 0;
  const int connection = socket(AF_UNIX, SOCK_SEQPACKET | (inherited ? 0 : SOCK_CLOEXEC), 0);
  if (connection < 0) return -errno;

  long result = opening ? -ENODEV : -ESHUTDOWN;
  if (connect(connection, (const struct sockaddr*)&channel.socket, sizeof channel.socket) == 0) {
    if (opening) kind_of_file(connection, &request);
    if (send(connection, &request, sizeof request, MSG_NOSIGNAL) > 0) {
      result = obey_orders(connection);
    }
  }
  if (opening && result >= 0) return connection;
  close(connection);
  return result;
}

// As in the kernel, neither a signal's handler nor a thread's cancellation cuts into a transfer.
long call_segdrv(struct ExecRequest request) {
  need_channel();
  const int error = errno;
  sigset_t all;
  sigset_t before;
  int cancellation = 0;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancellation);
  const long result = converse(request);
  pthread_setcancelstate(cancellation, NULL);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  errno = error;
  return result < 0 ? fail_with((int)-result) : result;
}

static bool leads_to_segdrv(int descriptor) {
  need_channel();
  struct sockaddr_un peer = {0};
  socklen_t size = sizeof peer;
  return getpeername(descriptor, (struct sockaddr*)&peer, &size) == 0 &&
         peer.sun_family == AF_UNIX &&
         strncmp(peer.sun_path, channel.socket.sun_path, sizeof peer.sun_path) == 0;
}

// The kernel is asked each time, so no table has to follow `dup`, `close`, `fork` and `exec`.
enum FileKind kind_of_file(int descriptor, struct ExecRequest* request) {
  const int error = errno;
  enum FileKind kind = kOtherFile;
  struct stat64 status;
  if (NEXT_AS(fstat64, "fstat64")(descriptor, &status) == 0) {
    const unsigned driver = S_ISCHR(status.st_mode) ? major(status.st_rdev) : 0;
    if (driver == kI2cMajor || driver == kSpidevMajor) kind = kRealDevice;
    if (S_ISSOCK(status.st_mode) && leads_to_segdrv(descriptor)) kind = kSimulatedDevice;
    request->file = status.st_ino;
  }
  errno = error;
  return kind;
}
