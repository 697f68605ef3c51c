// A sleep, or a wait that times out, moves simulated time on by the length that was asked for.
// The program really waits too, so its clocks and its other processes see nothing unusual.
#include <poll.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <sys/epoll.h>
#include <sys/select.h>
#include <threads.h>
#include <time.h>
#include <unistd.h>

#include "sim/tools/linux/shim/shim.h"

static const int64_t kMicrosecond = 1000;
static const int64_t kMillisecond = 1000000;
static const int64_t kSecond = 1000000000;

// What this thread takes the time to be, on CLOCK_REALTIME and on CLOCK_MONOTONIC: its last
// reading, and its sleeps since. A deadline less this is the length that it had in mind.
static _Thread_local __attribute__((tls_model("initial-exec"))) int64_t believed[2];

static int64_t nanoseconds(const struct timespec* time) {
  const int64_t latest = INT64_MAX / 2 / kSecond;
  if (time == NULL || time->tv_sec < 0) return 0;
  return (time->tv_sec < latest ? time->tv_sec : latest) * kSecond + time->tv_nsec % kSecond;
}

static bool is_followed(clockid_t clock) {
  return clock == CLOCK_REALTIME || clock == CLOCK_MONOTONIC;
}

REPLACE(int, clock_gettime, clockid_t clock, struct timespec* time) {
  const int result = NEXT(clock_gettime)(clock, time);
  if (result == 0 && is_followed(clock)) believed[clock] = nanoseconds(time);
  return result;
}

static int64_t real_time(clockid_t clock) {
  struct timespec time = {0};
  NEXT(clock_gettime)(clock, &time);
  return nanoseconds(&time);
}

static int64_t length_until(clockid_t clock, const struct timespec* deadline) {
  // An older reading is not what the deadline was worked out from.
  const int64_t freshness = 250 * kMillisecond;
  const int64_t now = real_time(clock);
  const bool fresh = is_followed(clock) && now - believed[clock] < freshness;
  return nanoseconds(deadline) - (fresh ? believed[clock] : now);
}

struct Sleep {
  int64_t length;
  int64_t simulated_start;
  int64_t real_start;
  int64_t lag;
};

static int64_t lag(void) { return __atomic_load_n(&board()->lag_ns, __ATOMIC_SEQ_CST); }

static struct Sleep begin_sleep(int64_t length) {
  if (length <= 0 || board() == NULL) return (struct Sleep){0};
  return (struct Sleep){length, exec_time(board()), real_time(CLOCK_MONOTONIC), lag()};
}

static void end_sleep(struct Sleep sleep, bool ran_out, bool interrupted) {
  if (sleep.length == 0 || !(ran_out || interrupted)) return;
  const int64_t now = real_time(CLOCK_MONOTONIC);
  const int64_t lasted = now - sleep.real_start;
  const int64_t length = ran_out || lasted > sleep.length ? sleep.length : lasted;
  int64_t end = sleep.simulated_start + length;
  // Another thread has used the bus meanwhile. Our waking must not put a longer pause between two
  // of its transfers than there really was.
  if (lag() != sleep.lag && end > now - lag()) end = now - lag();
  exec_advance(board(), end);
  believed[CLOCK_REALTIME] += length;
  believed[CLOCK_MONOTONIC] += length;
}

// The body of a replacement. The last two are conditions on the call's `result`.
#define SLEEP(length, call, ran_out, interrupted) \
  const struct Sleep begun = begin_sleep(length); \
  const __typeof__(call) result = (call);         \
  end_sleep(begun, ran_out, interrupted);         \
  return result
#define SLEEP_OR_EINTR(length, call) SLEEP(length, call, result == 0, result < 0 && errno == EINTR)

REPLACE(unsigned, sleep, unsigned seconds) {
  // What is left is rounded down, so 0 may follow a signal too.
  SLEEP(seconds * kSecond, NEXT(sleep)(seconds), false, true);
}

REPLACE(int, usleep, useconds_t length) {
  SLEEP_OR_EINTR(length * kMicrosecond, NEXT(usleep)(length));
}

REPLACE(int, nanosleep, const struct timespec* length, struct timespec* left) {
  SLEEP_OR_EINTR(nanoseconds(length), NEXT(nanosleep)(length, left));
}

REPLACE(int, thrd_sleep, const struct timespec* length, struct timespec* left) {
  SLEEP(nanoseconds(length), NEXT(thrd_sleep)(length, left), result == 0, result == -1);
}

REPLACE(int, clock_nanosleep, clockid_t clock, int flags, const struct timespec* time,
        struct timespec* left) {
  SLEEP((flags & TIMER_ABSTIME) != 0 ? length_until(clock, time) : nanoseconds(time),
        NEXT(clock_nanosleep)(clock, flags, time, left), result == 0, result == EINTR);
}

REPLACE(int, select, int count, fd_set* in, fd_set* out, fd_set* error, struct timeval* limit) {
  const struct timespec whole = {limit == NULL ? 0 : limit->tv_sec, 0};
  SLEEP_OR_EINTR(limit == NULL ? 0 : nanoseconds(&whole) + limit->tv_usec * kMicrosecond,
                 NEXT(select)(count, in, out, error, limit));
}

REPLACE(int, pselect, int count, fd_set* in, fd_set* out, fd_set* error,
        const struct timespec* limit, const sigset_t* mask) {
  SLEEP_OR_EINTR(nanoseconds(limit), NEXT(pselect)(count, in, out, error, limit, mask));
}

REPLACE(int, poll, struct pollfd* files, nfds_t count, int limit) {
  SLEEP_OR_EINTR(limit * kMillisecond, NEXT(poll)(files, count, limit));
}

REPLACE(int, __poll_chk, struct pollfd* files, nfds_t count, int limit, size_t room) {
  SLEEP_OR_EINTR(limit * kMillisecond, NEXT(__poll_chk)(files, count, limit, room));
}

REPLACE(int, ppoll, struct pollfd* files, nfds_t count, const struct timespec* limit,
        const sigset_t* mask) {
  SLEEP_OR_EINTR(nanoseconds(limit), NEXT(ppoll)(files, count, limit, mask));
}

REPLACE(int, epoll_wait, int set, struct epoll_event* events, int count, int limit) {
  SLEEP_OR_EINTR(limit * kMillisecond, NEXT(epoll_wait)(set, events, count, limit));
}

REPLACE(int, epoll_pwait, int set, struct epoll_event* events, int count, int limit,
        const sigset_t* mask) {
  SLEEP_OR_EINTR(limit * kMillisecond, NEXT(epoll_pwait)(set, events, count, limit, mask));
}

REPLACE(int, sem_timedwait, sem_t* semaphore, const struct timespec* deadline) {
  SLEEP(length_until(CLOCK_REALTIME, deadline), NEXT(sem_timedwait)(semaphore, deadline),
        result != 0 && errno == ETIMEDOUT, result != 0 && errno == EINTR);
}

REPLACE(int, sem_clockwait, sem_t* semaphore, clockid_t clock, const struct timespec* deadline) {
  SLEEP(length_until(clock, deadline), NEXT(sem_clockwait)(semaphore, clock, deadline),
        result != 0 && errno == ETIMEDOUT, result != 0 && errno == EINTR);
}

REPLACE(int, pthread_cond_clockwait, pthread_cond_t* condition, pthread_mutex_t* mutex,
        clockid_t clock, const struct timespec* deadline) {
  SLEEP(length_until(clock, deadline),
        NEXT(pthread_cond_clockwait)(condition, mutex, clock, deadline), result == ETIMEDOUT,
        false);
}

// Before glibc 2.36, `dlsym` would find this function's obsolete version.
#if __GLIBC_PREREQ(2, 36)
// A condition variable does not tell its clock, but the two are decades apart.
static clockid_t clock_of(const struct timespec* deadline) {
  return nanoseconds(deadline) > real_time(CLOCK_REALTIME) / 2 ? CLOCK_REALTIME : CLOCK_MONOTONIC;
}

REPLACE(int, pthread_cond_timedwait, pthread_cond_t* condition, pthread_mutex_t* mutex,
        const struct timespec* deadline) {
  SLEEP(length_until(clock_of(deadline), deadline),
        NEXT(pthread_cond_timedwait)(condition, mutex, deadline), result == ETIMEDOUT, false);
}
#endif
