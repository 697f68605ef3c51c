#include "sim/families/holtek/verify/messages.hpp"

namespace segdrv::holtek {

using namespace code;

Message RandomMessages::commands(std::initializer_list<int> codes) {
  Message message;
  message.bits.add(0b100, 3);
  for (const int code : codes) message.bits.add(code << 1, 9);
  return message;
}

Message RandomMessages::next() {
  Message message;
  if (const int kind = random_.below(100); kind < 55) {
    message = commands({});
    for (int left = random_.any_size(8); left > 0; --left) {
      message.bits.add(any_command());
      message.bits.add_bit(random_.coin());
    }
  } else if (kind < 92) {
    message = access();
  } else {
    // Any ID. What follows would be obeyed after a good one.
    message = addressed(random_.below(8));
    message.bits.add(random_.below(8), 3);
    if (part_.has_reads) message.add_read(1);
    message.bits.add(any_command() << 1, 9);
  }
  if (random_.percent(25)) message.bits.add(random_.byte(), random_.within({1, 8}));
  return message;
}

Message RandomMessages::access() {
  const bool only_reads = random_.percent(part_.has_reads ? 30 : 5);
  const bool modifies = part_.has_reads && random_.percent(35);
  Message message = addressed(only_reads ? 0b110 : 0b101);
  if (only_reads && part_.has_reads) {
    message.add_read(run_length());
    return message;
  }
  for (int left = run_length(); left > 0; --left) {
    if (modifies && random_.percent(80)) message.add_read(random_.percent(85) ? 1 : 2);
    message.bits.add(random_.below(16), 4);
  }
  return message;
}

Message RandomMessages::unfinished() {
  Message message = random_.percent(30) ? commands({any_command()}) : addressed(random_.below(8));
  message.bits.add(random_.byte(), 3);
  message.bits.truncate(random_.below(static_cast<int>(message.bits.size()) + 1));
  return message;
}

Message RandomMessages::change() {
  const int kind = random_.below(10);
  if (kind < 4) return commands({kBias | random_.below(16)});
  if (kind < 5) return commands({random_.coin() ? kLcdOff : kSysDis});
  if (kind < 7) return commands({any_command()});
  Message message = addressed(0b101);
  message.bits.add(random_.below(16), 4);
  return message;
}

// One window cannot hold both commands and data, so the scene's other messages turn the display on.
Message RandomMessages::picture() {
  if (random_.coin()) {
    const int clock = any_clock();
    return commands({clock, kBias | random_.below(16), kSysEn, kLcdOn});
  }
  Message message = addressed(0b101);
  for (int left = kAddresses; left > 0; --left) message.bits.add(random_.below(16), 4);
  return message;
}

Message RandomMessages::display_on() const { return commands({kRc, kSysEn, kLcdOn}); }

std::optional<Message> RandomMessages::steady() const { return commands({kRc}); }

// The weights keep the glass, IRQ and BZ moving for most of the time, so that faults show.
int RandomMessages::any_command() {
  const int free = random_.byte();
  const int quick_rate = 7 - random_.below(random_.any_size(8));
  const int clock = any_clock();
  const int one_bit = 1 << random_.below(8);
  const int code = random_.weighted<int>({{22, free},
                                          {12, kSysEn},
                                          {10, kLcdOn},
                                          {1, kSysDis},
                                          {2, kLcdOff},
                                          {1, kTimerDis},
                                          {1, kWdtDis},
                                          {5, kTimerEn},
                                          {4, kWdtEn},
                                          {2, kToneOff},
                                          {4, kToneOn},
                                          {2, kClrTimer | (free & 3)},
                                          {7, clock},
                                          {8, kBias | (free & 0x0f)},
                                          {3, kTone | (free & 0x3f)},
                                          {1, kIrqDis | (free & 0x17)},
                                          {8, kIrqEn | (free & 0x17)},
                                          {7, kRate | (free & 0x18) | quick_rate}});
  return random_.percent(5) ? code ^ one_bit : code;
}

// EXT ticks at a sixteenth of the best rate, so it gets little of the time.
int RandomMessages::any_clock() {
  const int free = random_.below(4);
  const int outside = !part_.has_osci ? 0 : prefers_external_ ? 60 : 3;
  return free | random_.weighted<int>({{20, kRc}, {outside, kXtal}, {(outside + 2) / 3, kExt}});
}

Message RandomMessages::addressed(unsigned id) {
  Message message;
  message.bits.add(id, 3);
  message.bits.add(random_.below(64), 6);
  return message;
}

int RandomMessages::run_length() {
  return random_.percent(6) ? kAddresses + random_.below(3) : random_.any_size(6);
}

}  // namespace segdrv::holtek
