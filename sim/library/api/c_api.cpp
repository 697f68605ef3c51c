// The C API, as a thin layer on the C++ one.
#include <algorithm>
#include <cstring>
#include <functional>

#include "sim/base/text.hpp"
#include "sim/library/api/c_handle.hpp"

using segdrv::Display;
using segdrv::c_api::ask;
using segdrv::c_api::ask_text;
using segdrv::c_api::call;

namespace {

thread_local segdrv::c_api::Cause creation_failure{};

template <typename Value>
Value* given(Value* pointer, const char* name) {
  if (pointer == nullptr) {
    throw std::invalid_argument(std::string("the argument '") + name + "' is null");
  }
  return pointer;
}

Display::Bytes bytes_at(const uint8_t* bytes, size_t count) {
  if (count == 0) return {};
  return {given(bytes, "bytes"), bytes + count};
}

bool deliver(const Display::Bytes& bytes, uint8_t* buffer) {
  std::ranges::copy(bytes, buffer);
  return !bytes.empty();
}

// Too long a time is cut to one that is still too long, but does not overflow.
std::chrono::nanoseconds span_of(uint64_t count, int64_t unit_ns) {
  const auto most = static_cast<uint64_t>(std::chrono::nanoseconds::max().count() / unit_ns);
  return std::chrono::nanoseconds(static_cast<int64_t>(std::min(count, most)) * unit_ns);
}

// Empty for a null callback.
template <typename Result, typename... Arguments>
std::function<Result(Arguments...)> bound(Result (*callback)(void*, Arguments...), void* context) {
  if (callback == nullptr) return nullptr;
  return std::bind_front(callback, context);
}

// A test that looks only at the result must still learn why it is false. The cause may be an
// earlier call whose status was ignored, such as a glass that did not open.
bool expect(segdrv_display* display, bool (Display::*member)(const std::string&),
            const char* text) {
  const segdrv::c_api::Cause earlier = display != nullptr ? display->cause : segdrv::c_api::Cause{};
  bool met = false;
  const segdrv_status status =
      call(display, [&](Display& lcd) { met = (lcd.*member)(given(text, "text")); });
  if (status != SEGDRV_OK) {
    std::fprintf(stderr, "segdrv: cannot read the glass: %s\n", segdrv_error(display));
  }
  if (!met && earlier.front() != '\0' && std::strcmp(earlier.data(), segdrv_error(display)) != 0) {
    std::fprintf(stderr, "segdrv: an earlier call failed: %s\n", earlier.data());
  }
  return met;
}

}  // namespace

const char* segdrv_version(void) { return SEGDRV_VERSION; }

segdrv_display* segdrv_create(const char* part) {
  segdrv_display* display = nullptr;
  segdrv::c_api::contain(creation_failure, [&] {
    display = new segdrv_display{Display(given(part, "part"))};
    return SEGDRV_OK;
  });
  return display;
}

void segdrv_destroy(segdrv_display* display) { delete display; }

bool segdrv_ok(const segdrv_display* display) {
  return display != nullptr && display->cause.front() == '\0';
}

const char* segdrv_error(const segdrv_display* display) {
  if (display != nullptr) return display->cause.data();
  return creation_failure.front() != '\0' ? creation_failure.data() : "the display is null";
}

bool segdrv_in_lockstep(const segdrv_display* display) {
  return display != nullptr && display->display.in_lockstep();
}

bool segdrv_is_i2c(const segdrv_display* display) {
  return display != nullptr && display->display.is_i2c();
}

segdrv_status segdrv_set_glass(segdrv_display* display, const char* name_or_path) {
  return call(display, [&](Display& lcd) { lcd.set_glass(given(name_or_path, "name_or_path")); });
}

segdrv_status segdrv_set_supply(segdrv_display* display, double vdd, double vlcd) {
  return call(display, [&](Display& lcd) { lcd.set_supply(vdd, vlcd); });
}

segdrv_status segdrv_set_oscillator(segdrv_display* display, segdrv_oscillator rate) {
  return call(display, [&](Display& lcd) { lcd.set_oscillator(rate); });
}

segdrv_status segdrv_set_power_up(segdrv_display* display, uint64_t seed) {
  return call(display, [&](Display& lcd) { lcd.set_power_up(seed); });
}

segdrv_status segdrv_set_speed(segdrv_display* display, double hz) {
  return call(display, [&](Display& lcd) { lcd.set_speed(hz); });
}

segdrv_status segdrv_set_spi_mode(segdrv_display* display, int mode) {
  return call(display, [&](Display& lcd) { lcd.set_spi_mode(mode); });
}

segdrv_status segdrv_i2c_write(segdrv_display* display, uint8_t address, const uint8_t* bytes,
                               size_t count) {
  return call(display,
              [&](Display& lcd) { return lcd.i2c_write(address, bytes_at(bytes, count)); });
}

segdrv_status segdrv_i2c_read(segdrv_display* display, uint8_t address, uint8_t* buffer,
                              size_t size) {
  return call(display, [&](Display& lcd) {
    given(buffer, "buffer");
    return deliver(lcd.i2c_read(address, size), buffer);
  });
}

segdrv_status segdrv_i2c_write_read(segdrv_display* display, uint8_t address, const uint8_t* bytes,
                                    size_t count, uint8_t* buffer, size_t size) {
  return call(display, [&](Display& lcd) {
    given(buffer, "buffer");
    return deliver(lcd.i2c_write_read(address, bytes_at(bytes, count), size), buffer);
  });
}

segdrv_status segdrv_spi_write(segdrv_display* display, const uint8_t* bytes, size_t count) {
  return call(display, [&](Display& lcd) { lcd.spi_write(bytes_at(bytes, count)); });
}

segdrv_status segdrv_begin(segdrv_display* display) {
  return call(display, std::mem_fn(&Display::begin));
}

segdrv_status segdrv_send(segdrv_display* display, uint8_t byte) {
  return call(display, [&](Display& lcd) { return lcd.send(byte); });
}

segdrv_status segdrv_receive(segdrv_display* display, uint8_t* byte, bool acknowledge) {
  return call(display, [&](Display& lcd) {
    given(byte, "byte");
    *byte = lcd.receive(acknowledge);
  });
}

segdrv_status segdrv_send_bits(segdrv_display* display, uint32_t bits, int count) {
  return call(display, [&](Display& lcd) { lcd.send_bits(bits, count); });
}

segdrv_status segdrv_receive_nibble(segdrv_display* display, uint8_t* nibble) {
  return call(display, [&](Display& lcd) {
    given(nibble, "nibble");
    *nibble = lcd.receive_nibble();
  });
}

segdrv_status segdrv_end(segdrv_display* display) {
  return call(display, std::mem_fn(&Display::end));
}

segdrv_status segdrv_add_i2c_target(segdrv_display* display, uint8_t address,
                                    const segdrv_i2c_target* target) {
  return call(display, [&](Display& lcd) {
    void* context = given(target, "target")->context;
    lcd.add_i2c_target(address, {bound(target->start, context), bound(target->write, context),
                                 bound(target->read, context), bound(target->stop, context)});
  });
}

segdrv_status segdrv_refuse_byte(segdrv_display* display, size_t index, unsigned times) {
  return call(display, [&](Display& lcd) { lcd.refuse_byte(index, times); });
}

segdrv_status segdrv_set_pin(segdrv_display* display, segdrv_pin pin, bool high) {
  return call(display, [&](Display& lcd) { lcd.set_pin(pin, high); });
}

bool segdrv_get_pin(segdrv_display* display, segdrv_pin pin) {
  return ask(display, false, [&](Display& lcd) { return lcd.pin(pin); });
}

const char* segdrv_pin_name(segdrv_display* display, segdrv_pin pin) {
  return ask(display, "", [&](Display& lcd) { return display->keep(lcd.pin_name(pin)); });
}

segdrv_status segdrv_set_pin_time(segdrv_display* display, uint64_t ns) {
  return call(display, [&](Display& lcd) { lcd.set_pin_time(span_of(ns, 1)); });
}

segdrv_status segdrv_set_oscin(segdrv_display* display, double hz) {
  return call(display, [&](Display& lcd) { lcd.set_oscin(hz); });
}

segdrv_status segdrv_set_power(segdrv_display* display, bool on) {
  return call(display, [&](Display& lcd) { lcd.set_power(on); });
}

segdrv_status segdrv_wait_ns(segdrv_display* display, uint64_t ns) {
  return call(display, [&](Display& lcd) { lcd.wait(span_of(ns, 1)); });
}

segdrv_status segdrv_wait_us(segdrv_display* display, uint64_t us) {
  return call(display, [&](Display& lcd) { lcd.wait(span_of(us, 1'000)); });
}

segdrv_status segdrv_wait_ms(segdrv_display* display, uint64_t ms) {
  return call(display, [&](Display& lcd) { lcd.wait(span_of(ms, 1'000'000)); });
}

uint64_t segdrv_time_ns(const segdrv_display* display) {
  return display == nullptr ? 0 : display->display.time().count();
}

const char* segdrv_ram(segdrv_display* display) {
  return ask_text(display, "ram", std::mem_fn(&Display::ram));
}

segdrv_status segdrv_get_settings(segdrv_display* display, segdrv_settings* settings) {
  return call(display, [&](Display& lcd) { *given(settings, "settings") = lcd.settings(); });
}

const char* segdrv_state(segdrv_display* display, const char* field) {
  return ask_text(display, "state", [&](Display& lcd) { return lcd.state(given(field, "field")); });
}

segdrv_status segdrv_get_current(segdrv_display* display, segdrv_current* current) {
  return call(display, [&](Display& lcd) { *given(current, "current") = lcd.current(); });
}

const char* segdrv_notes(segdrv_display* display) {
  return ask_text(display, "notes", [](Display& lcd) { return segdrv::join(lcd.notes(), "\n"); });
}

segdrv_status segdrv_get_volts(segdrv_display* display, segdrv_volts* volts) {
  return call(display, [&](Display& lcd) { *given(volts, "volts") = lcd.volts(); });
}

const char* segdrv_text(segdrv_display* display) {
  return ask_text(display, "text", std::mem_fn(&Display::text));
}

bool segdrv_shows(segdrv_display* display, const char* text) {
  return ask(display, false, [&](Display& lcd) { return lcd.shows(given(text, "text")); });
}

const char* segdrv_digits(segdrv_display* display) {
  return ask_text(display, "digits", std::mem_fn(&Display::digits));
}

bool segdrv_shows_digits(segdrv_display* display, const char* text) {
  return ask(display, false, [&](Display& lcd) { return lcd.shows_digits(given(text, "text")); });
}

bool segdrv_expect_text(segdrv_display* display, const char* text) {
  return expect(display, &Display::expect_text, text);
}

bool segdrv_expect_digits(segdrv_display* display, const char* text) {
  return expect(display, &Display::expect_digits, text);
}

bool segdrv_icon(segdrv_display* display, const char* name) {
  return ask(display, false, [&](Display& lcd) { return lcd.icon(given(name, "name")); });
}

const char* segdrv_icons(segdrv_display* display) {
  return ask_text(display, "icons", [](Display& lcd) { return segdrv::join(lcd.icons()); });
}

bool segdrv_pixel(segdrv_display* display, int com, int seg) {
  return ask(display, false, [&](Display& lcd) { return lcd.pixel(com, seg); });
}

const char* segdrv_lit(segdrv_display* display) {
  return ask_text(display, "lit", std::mem_fn(&Display::lit));
}

const char* segdrv_drawing(segdrv_display* display) {
  return ask_text(display, "drawing", std::mem_fn(&Display::drawing));
}

const char* segdrv_why_dark(segdrv_display* display) {
  return ask_text(display, "why_dark", std::mem_fn(&Display::why_dark));
}

int segdrv_warning_count(segdrv_display* display) {
  return ask(display, -1, [](Display& lcd) { return static_cast<int>(lcd.warnings().size()); });
}

segdrv_status segdrv_get_warning(segdrv_display* display, int index, segdrv_warning* warning) {
  return call(display, [&](Display& lcd) {
    given(warning, "warning");
    const std::vector<Display::Warning> warnings = lcd.warnings();
    if (index < 0 || index >= std::ssize(warnings)) {
      throw std::out_of_range("there is no warning " + std::to_string(index));
    }
    const Display::Warning& found = warnings[index];
    *warning = {display->keep(found.code), display->keep(found.message),
                static_cast<uint64_t>(found.time.count()), found.count};
  });
}

segdrv_status segdrv_warn(segdrv_display* display, const char* code, const char* message) {
  return call(display,
              [&](Display& lcd) { lcd.warn(given(code, "code"), given(message, "message")); });
}

segdrv_status segdrv_set_wiring_fault(segdrv_display* display, const char* explanation) {
  return call(display,
              [&](Display& lcd) { lcd.set_wiring_fault(given(explanation, "explanation")); });
}

size_t segdrv_transfer_count(segdrv_display* display) {
  return ask(display, size_t{0}, std::mem_fn(&Display::transfer_count));
}

segdrv_status segdrv_get_transfer(segdrv_display* display, size_t index,
                                  segdrv_transfer* transfer) {
  return call(display, [&](Display& lcd) {
    given(transfer, "transfer");
    const Display::Transfer& kept = display->transfer = lcd.transfer(index);
    *transfer = {.time_ns = static_cast<uint64_t>(kept.time.count()),
                 .sent = kept.sent.data(),
                 .sent_count = kept.sent.size(),
                 .acks = kept.acks.c_str(),
                 .received = kept.received.data(),
                 .received_count = kept.received.size(),
                 .meaning = kept.meaning.c_str()};
  });
}

const char* segdrv_log(segdrv_display* display) {
  return ask_text(display, "log", std::mem_fn(&Display::log));
}

segdrv_status segdrv_write_svg(segdrv_display* display, const char* path) {
  return call(display, [&](Display& lcd) { lcd.write_svg(given(path, "path")); });
}

segdrv_status segdrv_write_html(segdrv_display* display, const char* path) {
  return call(display, [&](Display& lcd) { lcd.write_html(given(path, "path")); });
}
