// From a node's name to its numbers, for segdrv and for the library that it preloads.
#pragma once

#include <ctype.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "sim/tools/linux/protocol.h"

struct NodeNumber {
  unsigned major;
  unsigned minor;
};

/// The minor number of spidevB.C is B times this, and C.
enum { kSpiSelects = 32 };

// Takes `prefix` and a number, written as the kernel would, off the front of `*text`.
static inline bool take_number(const char** text, const char* prefix, unsigned most,
                               unsigned* number) {
  if (strncmp(*text, prefix, strlen(prefix)) != 0) return false;
  const char* digits = *text + strlen(prefix);
  if (!isdigit((unsigned char)digits[0])) return false;
  char* end = NULL;  // NOLINT(modernize-use-nullptr): this is C too.
  const unsigned long value = strtoul(digits, &end, 10);
  *number = (unsigned)value;
  *text = end;
  return value <= most && (digits[0] != '0' || end == digits + 1);
}

/// `name` is without its folder.
static inline bool is_node_name(const char* name, struct NodeNumber* node) {
  enum { kLastMinor = 0xfffff, kLastSpiBus = 0x7fff };
  unsigned bus = 0;
  unsigned select = 0;
  if (name[0] == 'i' && take_number(&name, "i2c-", kLastMinor, &bus)) {
    node->major = kI2cMajor;
    node->minor = bus;
  } else if (take_number(&name, "spidev", kLastSpiBus, &bus) &&
             take_number(&name, ".", kSpiSelects - 1, &select)) {
    node->major = kSpidevMajor;
    node->minor = bus * kSpiSelects + select;
  } else {
    return false;
  }
  return *name == '\0';
}
