// Makes the calls of the scenario that its argument names, and fails if one is not answered as the
// kernel's documentation and its i2c-dev.c, i2c-core-smbus.c, spidev.c and spi.c say.
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <poll.h>
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <sys/uio.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static void check(int holds, int line) {
  if (holds) return;
  fprintf(stderr, "probe.c:%d: failed, with errno %d\n", line, errno);
  exit(1);
}
#define CHECK(condition) check(condition, __LINE__)
#define FAILS(call, code) CHECK((call) == -1 && errno == (code))

// No machine has buses of these numbers.
#define I2C_NODE "/dev/i2c-9999"
#define SPI_NODE "/dev/spidev9999.1"
enum { kPart = 0x3e };
static uint8_t big[8193];

static void* unreadable(void) {
  return mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
}

static int addressed(int bus) {
  CHECK(ioctl(bus, I2C_SLAVE, kPart) == 0);
  return bus;
}

static void put(int bus, uint8_t byte) { CHECK(write(bus, &byte, 1) == 1); }

static int combined(int bus, struct i2c_msg* messages, unsigned count) {
  return ioctl(bus, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){messages, count});
}

static int smbus(int bus, uint8_t direction, uint32_t kind, union i2c_smbus_data* data) {
  return ioctl(bus, I2C_SMBUS, &(struct i2c_smbus_ioctl_data){direction, 0, kind, data});
}

// Only the first two reach the bus.
static void i2c_faults(void) {
  const int bus = open(I2C_NODE, O_RDWR);
  FAILS(write(bus, "x", 1), ENXIO);
  FAILS(read(addressed(bus), big, 1), ENXIO);

  FAILS(ioctl(bus, I2C_SLAVE, 0x80), EINVAL);
  FAILS(ioctl(bus, 0x07ff, 0), ENOTTY);
  FAILS(ioctl(bus, I2C_FUNCS, unreadable()), EFAULT);
  FAILS(write(bus, unreadable(), 1), EFAULT);
  FAILS(lseek(bus, 0, SEEK_SET), ESPIPE);
  FAILS(write(open(I2C_NODE, O_RDONLY), "x", 1), EBADF);
  FAILS(open(SPI_NODE, O_RDWR), ENOENT);

  struct i2c_msg messages[43] = {{kPart, 0, 8193, big}};
  FAILS(combined(bus, messages, 1), EINVAL);
  messages[0].len = 1;
  FAILS(combined(bus, messages, 0), EINVAL);
  FAILS(combined(bus, messages, 43), EINVAL);
  messages[0].flags = I2C_M_RD | I2C_M_RECV_LEN;
  FAILS(combined(bus, messages, 1), EINVAL);
  messages[0].flags = I2C_M_NOSTART;
  FAILS(combined(bus, messages, 1), EOPNOTSUPP);

  union i2c_smbus_data data = {.block = {33}};
  FAILS(smbus(bus, I2C_SMBUS_WRITE, I2C_SMBUS_BLOCK_DATA, &data), EINVAL);
  FAILS(smbus(bus, I2C_SMBUS_READ, I2C_SMBUS_I2C_BLOCK_DATA, &data), EINVAL);
  FAILS(smbus(bus, I2C_SMBUS_READ, I2C_SMBUS_BYTE, NULL), EINVAL);
  FAILS(smbus(bus, 2, I2C_SMBUS_BYTE, &data), EINVAL);
  FAILS(smbus(bus, I2C_SMBUS_READ, 9, &data), EINVAL);

  CHECK(ioctl(bus, I2C_TENBIT, 1) == 0 && ioctl(bus, I2C_SLAVE, 0x3ff) == 0);
  FAILS(write(bus, "x", 1), EAFNOSUPPORT);
}

static void i2c_reads(void) {
  const int bus = addressed(open(I2C_NODE, O_RDWR));
  CHECK(write(bus, big, sizeof big) == 8192);
  CHECK(write(bus, "\x00\x02\xab\xcd", 4) == 4);
  put(bus, 0x00);
  uint8_t ram[34];
  const volatile size_t unknown = 3;  // So the call is to __read_chk.
  CHECK(read(bus, ram, unknown) == 3 && memcmp(ram, "\x02\xab\xcd", 3) == 0);

  memset(ram, 1, sizeof ram);
  struct i2c_msg messages[] = {{kPart, 0, 1, big}, {kPart, I2C_M_RD | I2C_M_RECV_LEN, 34, ram}};
  CHECK(combined(bus, messages, 2) == 2 && memcmp(ram, "\x02\xab\xcd\x01", 4) == 0);
}

static void* write_often(void* bus) {
  for (int n = 0; n < 50; ++n) CHECK(write(*(int*)bus, "\x00\x12\x34", 3) == 3);
  return NULL;
}

static void threads(void) {
  int bus = addressed(open(I2C_NODE, O_RDWR));
  const pid_t child = fork();
  pthread_t other;
  CHECK(pthread_create(&other, NULL, write_often, &bus) == 0);
  write_often(&bus);
  CHECK(pthread_join(other, NULL) == 0);
  int status = 0;
  CHECK(child == 0 || (waitpid(child, &status, 0) == child && status == 0));
}

// Sends 01h, 02h and so on, each in another way.
static void descriptors(void) {
  const volatile int unknown = O_RDWR;  // So the calls are to __open_2 and __openat64_2.
  put(addressed(open(I2C_NODE, unknown)), 1);
  put(addressed(openat64(open("/dev", O_RDONLY), "i2c-9999", unknown)), 2);
  const int bus = open64("//dev/./i2c-9999", O_RDWR);
  const int copy = dup(bus);
  close(addressed(bus));
  put(copy, 3);
  CHECK(open("/dev/null", O_WRONLY) == bus);
  put(bus, 0xff);
  CHECK(writev(copy, (struct iovec[]){{"\x04", 1}, {"\x05", 1}}, 2) == 2);

  FILE* stream = fopen(I2C_NODE, "r+");
  addressed(fileno(stream));
  CHECK(fputc(6, stream) == 6 && fclose(stream) == 0);

  stream = fopen(I2C_NODE, "rb");
  CHECK(ioctl(fileno(stream), I2C_TENBIT, 1) == 0 && fgetc(stream) == EOF && errno == EAFNOSUPPORT);

  struct stat status;
  CHECK(stat(I2C_NODE, &status) == 0 && S_ISCHR(status.st_mode) && major(status.st_rdev) == 89);
  CHECK(fstat(copy, &status) == 0 && S_ISCHR(status.st_mode) && minor(status.st_rdev) == 9999);
  CHECK(access(I2C_NODE, R_OK | W_OK) == 0);
  FAILS(access(SPI_NODE, F_OK), ENOENT);
  FAILS(access(I2C_NODE "x", F_OK), ENOENT);

  // The first `printf` writes through the C library's own stream, and the second is the shell's.
  CHECK(dup2(copy, STDOUT_FILENO) == STDOUT_FILENO);
  execle("/bin/sh", "sh", "-c", "/usr/bin/printf '\\7'; printf '\\10'", NULL, (char*[]){NULL});
  CHECK(0);
}

// Sends 01h to 04h, and reads a byte three times.
static void positions(void) {
  const int bus = addressed(open(I2C_NODE, O_RDWR));
  CHECK(pwrite(bus, "\x01", 1, 0) == 1 && pwrite64(bus, "\x02", 1, 99) == 1);
  CHECK(pwritev(bus, &(struct iovec){"\x03", 1}, 1, 0) == 1);
  CHECK(pwritev2(bus, &(struct iovec){"\x04", 1}, 1, -1, 0) == 1);
  const volatile size_t unknown = 1;  // So the call is to __pread_chk.
  CHECK(pread(bus, big, unknown, 0) == 1 && pread64(bus, big, 1, 0) == 1);
  CHECK(preadv(bus, &(struct iovec){big, 1}, 1, 0) == 1);
  FAILS(pwrite(bus, "x", 1, -1), EINVAL);

  struct statx status;
  CHECK(syscall(SYS_statx, AT_FDCWD, I2C_NODE, 0, STATX_BASIC_STATS, &status) == 0);
  CHECK(S_ISCHR(status.stx_mode) && status.stx_rdev_major == 89);
  CHECK(syscall(SYS_statx, bus, "", AT_EMPTY_PATH, STATX_BASIC_STATS, &status) == 0);
  CHECK(S_ISCHR(status.stx_mode) && status.stx_rdev_minor == 9999);
}

// As flock(2) has it. The parent sends 01h before the child, which waits for the lock, sends 02h.
static void locks(void) {
  const int first = addressed(open(I2C_NODE, O_RDWR));
  const int second = addressed(open(I2C_NODE, O_RDWR));
  CHECK(flock(first, LOCK_SH) == 0 && flock(second, LOCK_SH | LOCK_NB) == 0);
  FAILS(flock(second, LOCK_EX | LOCK_NB), EWOULDBLOCK);
  CHECK(flock(second, LOCK_UN) == 0 && flock(first, LOCK_EX) == 0);
  FAILS(flock(second, LOCK_SH | LOCK_NB), EWOULDBLOCK);
  CHECK(flock(open("/dev/i2c-9998", O_RDWR), LOCK_EX | LOCK_NB) == 0);

  const int copy = dup(first);
  CHECK(flock(copy, LOCK_EX | LOCK_NB) == 0 && close(first) == 0);
  FAILS(flock(second, LOCK_EX | LOCK_NB), EWOULDBLOCK);

  const pid_t child = fork();
  if (child == 0) {
    CHECK(close(copy) == 0 && flock(second, LOCK_EX) == 0);
    put(second, 2);
    return;
  }
  usleep(50000);
  put(copy, 1);
  int status = 0;
  CHECK(close(copy) == 0 && waitpid(child, &status, 0) == child && status == 0);
}

// At 400 kHz, 10 ms are 444 bytes. The limit is the adapter's, and so holds for each descriptor.
static void i2c_timeout(void) {
  const int bus = addressed(open(I2C_NODE, O_RDWR));
  CHECK(ioctl(open(I2C_NODE, O_RDWR), I2C_TIMEOUT, 1) == 0);
  CHECK(write(bus, big, 430) == 430);
  FAILS(write(bus, big, 460), ETIMEDOUT);
  CHECK(ioctl(bus, I2C_TIMEOUT, INT32_MAX) == 0 && write(bus, big, 460) == 460);
}

static void* nap(void* unused) {
  usleep(300000);
  return unused;
}

// Before each transfer but the first: nothing, then 20 ms, 30 ms, 40 ms, and 300 ms in two threads.
static void sleeps(void) {
  const int bus = addressed(open(I2C_NODE, O_RDWR));
  put(bus, 0);
  put(bus, 0);
  usleep(20000);
  put(bus, 0);
  poll(NULL, 0, 30);
  put(bus, 0);

  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  const long deadline = time.tv_nsec + 40000000;
  time = (struct timespec){time.tv_sec + deadline / 1000000000, deadline % 1000000000};
  clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL);
  put(bus, 0);

  pthread_t other;
  CHECK(pthread_create(&other, NULL, nap, NULL) == 0);
  nap(NULL);
  CHECK(pthread_join(other, NULL) == 0);
  put(bus, 0);
}

static double seconds(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

// Another thread wakes between two transfers. Prints how long they really took.
static void bystander(void) {
  const int bus = addressed(open(I2C_NODE, O_RDWR));
  pthread_t other;
  CHECK(pthread_create(&other, NULL, nap, NULL) == 0);
  syscall(SYS_nanosleep, &(struct timespec){0, 250000000}, NULL);  // As if computing.
  const double start = seconds();
  put(bus, 0);
  CHECK(pthread_join(other, NULL) == 0);
  put(bus, 0);
  printf("%f", seconds() - start);
}

static struct spi_ioc_transfer sending(const void* bytes, uint32_t length, uint8_t cs_change) {
  return (struct spi_ioc_transfer){
      .tx_buf = (uintptr_t)bytes, .len = length, .cs_change = cs_change};
}

static int message(int bus, struct spi_ioc_transfer transfer) {
  return ioctl(bus, SPI_IOC_MESSAGE(1), &transfer);
}

static void spi_framing(void) {
  const int bus = open(SPI_NODE, O_RDWR);
  struct spi_ioc_transfer parts[] = {sending("\x01", 1, 0), sending("\x02", 1, 1),
                                     sending("\x03", 1, 1)};
  CHECK(ioctl(bus, SPI_IOC_MESSAGE(3), parts) == 3);
  put(bus, 4);

  const uint16_t words[] = {0xf056, 0x0789};
  struct spi_ioc_transfer wide = sending(words, sizeof words, 0);
  wide.bits_per_word = 12;
  CHECK(message(bus, wide) == 4);

  CHECK(ioctl(bus, SPI_IOC_WR_LSB_FIRST, "\x01") == 0);
  put(bus, 0x60);
  uint8_t answer = 0xff;
  CHECK(read(bus, &answer, 1) == 1 && answer == 0);
}

// None reaches the bus.
static void spi_faults(void) {
  int bus = open(SPI_NODE, O_RDWR);
  FAILS(write(bus, big, 4097), EMSGSIZE);
  FAILS(read(bus, big, 4097), EMSGSIZE);
  struct spi_ioc_transfer halves[] = {sending(big, 2048, 0), sending(big, 2049, 0)};
  FAILS(ioctl(bus, SPI_IOC_MESSAGE(2), halves), EMSGSIZE);
  FAILS(message(bus, sending(unreadable(), 1, 0)), EFAULT);
  FAILS(message(bus, (struct spi_ioc_transfer){.len = 3, .bits_per_word = 16}), EINVAL);
  FAILS(ioctl(bus, _IOW(SPI_IOC_MAGIC, 0, char[33]), big), EINVAL);
  FAILS(ioctl(bus, I2C_SLAVE, kPart), ENOTTY);
  FAILS(pwrite(bus, "x", 1, 0), ESPIPE);
  FAILS(ioctl(bus, SPI_IOC_WR_BITS_PER_WORD, &(uint8_t){33}), EINVAL);
  FAILS(ioctl(bus, SPI_IOC_WR_MAX_SPEED_HZ, &(uint32_t){0}), EINVAL);
  FAILS(ioctl(bus, SPI_IOC_WR_MODE32, &(uint32_t){SPI_READY}), EINVAL);
  CHECK(ioctl(bus, SPI_IOC_MESSAGE(0), NULL) == 0);

  // The mode outlasts the last `close`, and the speed does not.
  uint32_t value = 0;
  CHECK(ioctl(bus, SPI_IOC_WR_MODE32, &(uint32_t){SPI_MODE_3 | SPI_TX_DUAL}) == 0);
  CHECK(ioctl(bus, SPI_IOC_WR_MAX_SPEED_HZ, &(uint32_t){12345}) == 0);
  CHECK(ioctl(bus, SPI_IOC_RD_MAX_SPEED_HZ, &value) == 0 && value == 12345);
  close(bus);
  bus = open(SPI_NODE, O_RDWR);
  CHECK(ioctl(bus, SPI_IOC_RD_MODE32, &value) == 0 && value == SPI_MODE_3);
  CHECK(ioctl(bus, SPI_IOC_RD_MAX_SPEED_HZ, &value) == 0 && value == 2500000);
}

static void spi_send(uint32_t mode, uint32_t hz) {
  const int bus = open(SPI_NODE, O_RDWR);
  CHECK(ioctl(bus, SPI_IOC_WR_MODE32, &mode) == 0 && ioctl(bus, SPI_IOC_WR_MAX_SPEED_HZ, &hz) == 0);
  put(bus, 0xea);
  put(bus, 0xa4);
}

// The next three make a transfer, and then start the program that $CHILD names.
static char* child_after_transfer(void) {
  put(addressed(open(I2C_NODE, O_RDWR | O_CLOEXEC)), 0xea);
  char* child = getenv("CHILD");
  if (child == NULL) exit(1);
  return child;
}

static void by_descriptor(void) {
  char* child = child_after_transfer();
  CHECK(fexecve(open(child, O_RDONLY), (char*[]){child, NULL}, environ) == 0);
}

static void by_bare_shell(void) {
  child_after_transfer();
  unsetenv("LD_PRELOAD");
  CHECK(system("\"$CHILD\"") == 0);  // NOLINT(cert-env33-c): it is the call under test.
}

static void when_cut_off(void) {
  char* child = child_after_transfer();
  CHECK(setrlimit(RLIMIT_NOFILE, &(struct rlimit){0, 0}) == 0);
  CHECK(execv(child, (char*[]){child, NULL}) == 0);
}

int main(int count, char** words) {
#define SCENARIO(name) \
  { #name, name }
  const struct {
    const char* name;
    void (*play)(void);
  } scenarios[] = {SCENARIO(i2c_faults),    SCENARIO(i2c_reads),    SCENARIO(threads),
                   SCENARIO(descriptors),   SCENARIO(sleeps),       SCENARIO(bystander),
                   SCENARIO(spi_framing),   SCENARIO(spi_faults),   SCENARIO(by_descriptor),
                   SCENARIO(by_bare_shell), SCENARIO(when_cut_off), SCENARIO(positions),
                   SCENARIO(locks),         SCENARIO(i2c_timeout)};
  if (count == 3) spi_send((uint32_t)atoi(words[1]), (uint32_t)atoi(words[2]));
  for (size_t n = 0; count == 2 && n < sizeof scenarios / sizeof *scenarios; ++n) {
    if (strcmp(words[1], scenarios[n].name) != 0) continue;
    scenarios[n].play();
    return 0;
  }
  return count != 3;
}
