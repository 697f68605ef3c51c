// docs/timing.md, edge by edge. Edge 0 is the first that samples the latest change.
#include <fmt/core.h>

#include "tests/families/rohm/behaviour/part_run.hpp"

namespace segdrv::behaviour {
namespace {

/// Sends `bytes` in an open transfer, and stops at the change of SCL that makes the last bit count:
/// its fall on I2C, its rise on 3-wire. No edge has sampled that change yet.
void send_up_to_last_edge(PartRun& run, std::vector<std::uint8_t> bytes) {
  const bool i2c = i2c_parts(run.part());
  if (i2c) bytes.insert(bytes.begin(), 0x7c);
  const int last = bytes.back();
  bytes.pop_back();
  run.master().begin();
  for (const std::uint8_t byte : bytes) run.master().write(byte);
  for (int bit = 7; bit >= (i2c ? 0 : 1); --bit) run.master().clock_bit((last >> bit & 1) != 0);
  if (!i2c) run.play(fmt::format("pins sda={}\n wait 1us\n pins scl=1", last & 1));
}

/// The edge at which that bit takes effect. I2C's filter decides on the third sample.
int effect_edge(const Part& part) { return i2c_parts(part) ? 2 + 4 : 3; }

/// Gives one tick, at that edge, and lets the part come to rest.
void tick_at(PartRun& run, int edge) {
  run.bus().wait_cycles(edge);
  run.ticks(1);
  run.bus().wait_cycles(kRestCycles);
}

/// Ends what `send_up_to_last_edge` began.
void end_transfer(PartRun& run) {
  if (i2c_parts(run.part())) run.master().clock_bit(true);
  run.master().end();
}

TEST_CASE("a bit takes effect 4 edges after its sample on I2C, and 3 on 3-wire") {
  on(one_byte_parts, [](PartRun& run) {
    send_up_to_last_edge(run, {0xa3});
    CHECK(run.edge_of("power", "high") == effect_edge(run.part()));
    end_transfer(run);
    send_up_to_last_edge(run, {0x04, 0x12});
    CHECK(run.edge_of("address", "06") == effect_edge(run.part()));
    run.play("expect ram 000012");
  });
  on(two_byte_parts, [](PartRun& run) {
    send_up_to_last_edge(run, {0x85, 0x09});
    CHECK(run.edge_of("leds", "1001") == 3);
    end_transfer(run);
    send_up_to_last_edge(run, {0x81, 0x03});
    CHECK(run.edge_of("power", "high") == 3);
  });
}

TEST_CASE("the pull on SDA follows a bit by 5 edges") {
  on(i2c_parts, [](PartRun& run) {
    send_up_to_last_edge(run, {});
    CHECK(run.edge_of("pull", "1") == 2 + 5);
    run.play("pins scl=1\n wait 1us\n pins scl=0");
    CHECK(run.edge_of("pull", "0") == 2 + 5);
  });
}

TEST_CASE("a START or STOP releases SDA 5 edges after its deciding sample") {
  on(i2c_parts, [](PartRun& run) {
    // Only a line that the part cannot pull shows a STOP during an acknowledge.
    run.bus().set_listen_only(true);
    send_up_to_last_edge(run, {});
    run.play("wait 1us\n pins scl=1\n wait 1us\n check pull=1\n pins sda=1");
    CHECK(run.edge_of("pull", "0") == 2 + 4 + 5);
  });
}

TEST_CASE("the I2C filter passes three samples and not two") {
  for (const auto& [samples, display] : {std::pair{2, "off"}, {3, "on"}}) {
    on(i2c_parts, [samples = samples, display = display](PartRun& run) {
      run.master().begin();
      run.master().write(0x7c);
      for (const char bit : std::string("1100100")) run.master().clock_bit(bit == '1');
      run.play(fmt::format(
          "wait 1us\n pins scl=1\n wait {} cycles\n pins scl=0\n wait 1us\n check display={}",
          samples, display));
    });
  }
}

TEST_CASE("an SDA change that leads SCL's fall by four samples is data, and by five a STOP") {
  for (const auto& [lead, display] : {std::pair{4, "on"}, {5, "off"}}) {
    on(i2c_parts, [lead = lead, display = display](PartRun& run) {
      run.master().begin();
      run.master().write(0x7c);
      for (const char bit : std::string("1100100")) run.master().clock_bit(bit == '1');
      run.play(
          fmt::format("wait 1us\n pins scl=1\n wait 1us\n pins sda=1\n wait {} cycles\n pins "
                      "scl=0\n wait 1us\n check display={}",
                      lead, display));
    });
  }
}

TEST_CASE("an I2C bit is SDA as of the sample where SCL rises") {
  on(i2c_parts, [](PartRun& run) {
    run.master().begin();
    run.master().write(0x7c);
    for (const char bit : std::string("1010001")) run.master().clock_bit(bit == '1');
    run.play(
        "pins sda=0\n wait 1us\n pins scl=1 sda=1\n wait 1us\n pins scl=0\n wait 1us\n check "
        "power=high");
  });
}

TEST_CASE("3-wire takes a bit every two samples, from the very one in which CSB falls") {
  on(three_wire_parts, [](PartRun& run) {
    const std::string bits = one_byte_parts(run.part()) ? "10100011" : "1000000100000011";
    for (const char bit : bits) {
      run.play(fmt::format(
          "pins scl=0 sda={:d}\n wait 1 cycles\n pins csb=0 scl=1 sda={}\n wait 1 cycles",
          bit == '0', bit));
    }
    run.play("pins csb=1");
    CHECK(run.edge_of("power", "high") == 2);
  });
}

TEST_CASE("one sample with CSB high resets the 3-wire interface") {
  on(three_wire_parts, [](PartRun& run) {
    run.master().begin();
    run.master().clock_bit(true);
    run.play("pins csb=1\n wait 1 cycles\n send HIGH_POWER\n check power=high");
  });
}

TEST_CASE("a rise of OSCIN is a tick two edges later") {
  on(one_byte_parts, [](PartRun& run) {
    run.play("send e9 c8\n pins oscin=1");
    CHECK(run.edge_of("frame", "1") == 2);
  });
}

TEST_CASE("INHb acts on the next edge") {
  on([](const Part& part) { return part.has_inhb; },
     [](PartRun& run) {
       run.play("ticks 0\n send ON\n ticks 1\n inhb 0");
       CHECK(run.edge_of("com", "0000") == 1);
       run.play("inhb 1");
       CHECK(run.edge_of("com", "0444") == 1);
     });
}

/// Puts one tick at the very edge where the last bit of `bytes` takes effect, and in a second run
/// one edge later. Plays `at_edge` or `one_later` after the transfer.
void race(const std::string& before, const std::vector<std::uint8_t>& bytes,
          const std::string& at_edge, const std::string& one_later) {
  for (const int delay : {0, 1}) {
    on(one_byte_parts, [&](PartRun& run) {
      run.play("ticks 0\n" + before);
      send_up_to_last_edge(run, bytes);
      tick_at(run, effect_edge(run.part()) + delay);
      end_transfer(run);
      run.play(delay == 0 ? at_edge : one_later);
    });
  }
}

TEST_CASE("a tick sees the settings, RAM and clock source from before its edge") {
  race("", {0xc8}, "check frame=0", "check frame=1");
  race("send ON", {0xcc}, "check com=0444", "check com=0333");
  race("send ON", {0x04, 0x08}, "check seg5=2", "check seg5=6");
  race("send ON", {0xe9}, "check frame=1", "check frame=0");
}

TEST_CASE("a tick at the edge where the blink code changes is not counted") {
  const std::string then = "ticks 10239\n send ON\n ticks 1\n check seg4=";
  race("send TO_04 f0\n send f1", {0xf3}, then + "6", then + "2");
}

TEST_CASE("power-on reset drops the events under way") {
  on(one_byte_parts, [](PartRun& run) {
    send_up_to_last_edge(run, {0xa3});
    run.bus().wait_cycles(effect_edge(run.part()) - 1);
    run.play("pins reset=1\n wait 1 cycles\n pins reset=0\n wait 1us\n check power=normal pull=0");
  });
}

TEST_CASE("after power-on reset each input counts as having been high") {
  // SDA low under a high SCL is then a START.
  on(i2c_parts, [](PartRun& run) {
    run.play("pins reset=1 sda=0\n wait 1us\n pins reset=0\n wait 1us");
    CHECK(run.master().write(0x7c));
  });
  // SCL that was low during the reset and is high after it has not risen.
  on(three_wire_parts, R"(
    pins reset=1 csb=0 scl=0
    wait 1us
    pins reset=0 scl=1
    wait 1us
    send HIGH_POWER
    check power=high
  )");
}

}  // namespace
}  // namespace segdrv::behaviour
