// on_avr FIRMWARE.elf PART RECORD: runs a sketch on simavr's ATmega328P until it halts.
#include <avr_ioport.h>
#include <avr_spi.h>
#include <avr_twi.h>
#include <avr_uart.h>
#include <sim_avr.h>
#include <sim_elf.h>

#include <iostream>
#include <segdrv/segdrv.hpp>

#include "record.hpp"

namespace {

// Addresses and bits from the ATmega328P's datasheet.
enum Register { DDRB = 0x24, PORTB = 0x25, SPCR = 0x4c, SPSR = 0x4d, TWBR = 0xb8, TWSR = 0xb9 };
enum PortBit { SS = 2, MOSI = 3, SCK = 5 };
enum SpcrBit { CPOL = 3, DORD = 5, SPE = 6 };
enum TwiStatus { AddressAck = 0x18, AddressNack = 0x20, DataAck = 0x28, DataNack = 0x30 };
constexpr std::uint32_t kHz = 16000000;

avr_t* avr;
segdrv::Display* lcd;
Record record;
bool sent_address;

bool is_set(Register address, int bit) { return (avr->data[address] >> bit & 1) != 0; }

// A pin that floats counts as high, as on our board.
bool level(int bit) {
  if (!is_set(DDRB, bit)) return true;
  return bit == SCK && is_set(SPCR, SPE) ? is_set(SPCR, CPOL) : is_set(PORTB, bit);
}

void answer(std::uint8_t condition, std::uint8_t address, std::uint8_t data) {
  avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_INPUT),
                avr_twi_irq_msg(condition, address, data));
}

void on_twi(avr_irq_t* /*irq*/, std::uint32_t value, void* /*unused*/) {
  avr_twi_msg_irq_t message;
  message.u.v = value;
  const avr_twi_msg_t twi = message.u.twi;
  sent_address = (twi.msg & TWI_COND_START) != 0;
  if (sent_address) {
    record.i2c_start(static_cast<double>(kHz) / (16 + 2 * avr->data[TWBR]));
    lcd->begin();
  }
  if (sent_address || (twi.msg & TWI_COND_WRITE) != 0) {
    const std::uint8_t byte = sent_address ? twi.addr : twi.data;
    const bool acknowledged = lcd->send(byte);
    record.i2c_byte(byte, acknowledged);
    answer(TWI_COND_ACK, twi.addr, acknowledged);
  } else if ((twi.msg & TWI_COND_READ) != 0) {
    const bool acknowledge = (twi.msg & TWI_COND_ACK) != 0;
    const std::uint8_t byte = lcd->receive(acknowledge);
    record.i2c_byte(byte, acknowledge);
    answer(TWI_COND_READ, twi.addr, byte);
  } else if ((twi.msg & TWI_COND_STOP) != 0) {
    record.i2c_stop();
    lcd->end();
  }
}

// simavr 1.6 gives a write address the status of a data byte. The datasheet has codes of its own.
void on_twi_status(avr_irq_t* /*irq*/, std::uint32_t status, void* /*unused*/) {
  if (sent_address && status == DataAck) avr->data[TWSR] = AddressAck;
  if (sent_address && status == DataNack) avr->data[TWSR] = AddressNack;
}

// simavr's SPI controller deals in whole bytes, and leaves their order and pace to us.
void on_spi(avr_irq_t* /*irq*/, std::uint32_t value, void* /*unused*/) {
  if (!is_set(DDRB, SCK)) return;
  const int dividers[] = {4, 16, 64, 128};
  const int divider = dividers[avr->data[SPCR] & 3] / (is_set(SPSR, 0) ? 2 : 1);
  for (int step = 0; step < 8; ++step) {
    const bool bit = (value >> (is_set(SPCR, DORD) ? step : 7 - step) & 1) != 0;
    record.clock(bit || !is_set(DDRB, MOSI), 1e9 * divider / kHz);
  }
}

void watch_pins() {
  static bool select = true;
  static bool sck = true;
  if (level(SS) != select) record.select(select = level(SS), level(SCK));
  if (level(SCK) != sck && !sck) record.clock(level(MOSI), HUGE_VAL);
  sck = level(SCK);
}

void on_serial(avr_irq_t* /*irq*/, std::uint32_t value, void* /*unused*/) {
  record.serial(std::string(1, static_cast<char>(value)));
}

void listen(std::uint32_t device, int signal, avr_irq_notify_t listener) {
  avr_irq_register_notify(avr_io_getirq(avr, device, signal), listener, nullptr);
}

}  // namespace

int main(int argc, char** argv) try {
  static elf_firmware_t firmware;
  if (argc != 4 || elf_read_firmware(argv[1], &firmware) != 0) {
    throw std::runtime_error("usage: on_avr FIRMWARE.elf PART RECORD");
  }
  segdrv::Display part(argv[2]);
  lcd = &part;
  firmware.frequency = kHz;
  avr = avr_make_mcu_by_name("atmega328p");
  avr_init(avr);
  avr_load_firmware(avr, &firmware);
  std::uint32_t no_echo_or_sleep = 0;
  avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &no_echo_or_sleep);
  listen(AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_OUTPUT, on_twi);
  listen(AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_STATUS, on_twi_status);
  listen(AVR_IOCTL_SPI_GETIRQ(0), SPI_IRQ_OUTPUT, on_spi);
  listen(AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT, on_serial);

  while (avr_run(avr) != cpu_Done) {
    if (avr->state == cpu_Crashed || avr->cycle > 10 * kHz) {
      throw std::runtime_error("the firmware crashed or hangs");
    }
    if (!part.is_i2c()) watch_pins();
  }
  return record.save(argv[3]) ? 0 : 2;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
