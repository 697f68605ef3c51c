// Program memory, which on the host is ordinary memory.
#pragma once

#include "../host/free_names.h"
// The rest must follow it.
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define PROGMEM
#define PGM_P const char*
#define PSTR(text) (text)

namespace segdrv {
namespace arduino {

template <typename Value>
Value read_flash(const void* address) {
  Value value;
  memcpy(&value, address, sizeof value);
  return value;
}

// AVR code reads a pointer as a word. Here that would cut it short.
template <typename Value, typename Target>
Target* read_flash(Target* const* address) {
  return *address;
}

}  // namespace arduino
}  // namespace segdrv

#define pgm_read_byte(address) (segdrv::arduino::read_flash<uint8_t>(address))
#define pgm_read_word(address) (segdrv::arduino::read_flash<uint16_t>(address))
#define pgm_read_dword(address) (segdrv::arduino::read_flash<uint32_t>(address))
#define pgm_read_float(address) (segdrv::arduino::read_flash<float>(address))
#define pgm_read_ptr(address) (segdrv::arduino::read_flash<void*>(address))
#define pgm_read_byte_near pgm_read_byte
#define pgm_read_word_near pgm_read_word
#define pgm_read_dword_near pgm_read_dword

#define memcmp_P memcmp
#define memcpy_P memcpy
#define snprintf_P snprintf
#define sprintf_P sprintf
#define strcat_P strcat
#define strcmp_P strcmp
#define strcpy_P strcpy
#define strlen_P strlen
#define strncmp_P strncmp
#define strncpy_P strncpy
