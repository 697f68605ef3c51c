#include "tests/sources/capture/replay.hpp"
#include "tests/sources/capture/writers.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

using Refusals = std::vector<std::pair<std::string, std::string>>;

/// The constructor alone must refuse, so that nothing of a bad file is run.
void check_refusals(const Refusals& cases) {
  for (const auto& [bytes, cause] : cases) {
    const InputFile file = InputFile::from_memory("f", bytes);
    CAPTURE(cause);
    CHECK(is_capture(file));
    CHECK_THROWS_WITH(Capture(file, part_named(kI2cPart), {}), ContainsSubstring(cause));
  }
}

/// Changes the sizes that a zip archive's directory gives for its last entry.
std::string declaring(std::string zip, std::uint32_t size, std::uint32_t compressed_size = 0) {
  const auto put = [&](std::size_t at, std::uint32_t value) {
    for (int byte = 0; byte < 4; ++byte) zip[at + byte] = static_cast<char>(value >> 8 * byte);
  };
  const std::size_t entry = zip.rfind("PK\1\2");
  if (compressed_size != 0) put(entry + 20, compressed_size);
  put(entry + 24, size);
  return zip;
}

TEST_CASE("a damaged or absurd session is refused with its cause") {
  const Waveform wave = Waveform().i2c({0x7c, 0xea});
  const std::string good = session_of(wave);
  const std::string metadata = metadata_of(wave);
  const std::string samples = samples_of(wave);
  const auto with = [&](const std::string& from, const std::string& to) {
    return zip_of({{"metadata", replaced(metadata, from, to)}, {"logic-1-1", samples + "12345"}});
  };
  std::string flipped = good;
  flipped[good.find("PK\1\2") - 8] ^= 1;

  check_refusals({
      {good.substr(0, good.size() / 2), "f: the zip archive is truncated or corrupt"},
      {flipped, "corrupt: entry 'logic-1-1'"},
      {declaring(good, 10), "corrupt: entry 'logic-1-1'"},
      {declaring(good, 1000), "corrupt: entry 'logic-1-1'"},
      {declaring(good, 4'000'000'000), "'logic-1-1' unpacks to more than the limit of 2 GB"},
      {declaring(good, 1000, 900), "entries overlap"},
      {zip_of({{"metadata", std::string(2 << 20, '\n')}}), "metadata is over the limit of 1 MB"},
      {zip_of({{"metadata", metadata}, {"logic-1-1", samples}, {"logic-1-3", samples}}),
       "'logic-1-2' are missing"},
      {zip_of({{"metadata", metadata}, {"logic-1", ""}}), "holds no samples"},
      {zip_of({{"metadata", replaced(metadata, "1000 kHz", "1 Hz")},
               {"logic-1", std::string(86'401, '\3')}}),
       "at its stated sample rate of 1 Hz, the capture lasts longer than the limit of 24 hours"},
      {with("samplerate", "other"), "has no sample rate"},
      {with("1000 kHz", "0 Hz"), "bad sample rate '0 Hz'"},
      {with("unitsize=1", "unitsize=0"), "bad unitsize '0'"},
      {with("unitsize=1", "unitsize=128"), "in the middle of a sample"},
      {with("capturefile", "other"), "no logic channels"},
  });
}

TEST_CASE("a damaged table is refused at its line") {
  const std::string top = "Time [s],SCL,SDA\n0,1,1\n";
  check_refusals({
      {"Time [s],SCL,SDA\n", "f: the capture holds no samples"},
      {top + "0.5,1", "f:3: the file is cut short"},
      {top + "0.5,1\n", "f:3: expected 0 or 1 for 'SDA', found nothing"},
      {top + "0.5,2,1\n", "f:3: expected 0 or 1 for 'SCL', found '2'"},
      {top + "0,1,1,0\n", "f:3: this row has 4 cells, but the heading has 3"},
      {top + "1.014.479,1,0\n", "f:3: expected a time, found '1.014.479'"},
      {top + "#VALUE!,1,0\n", "f:3: expected a time"},
      {top + "2026-02-30T00:00:00Z,1,0\n", "f:3: expected a time"},
      {top + "2,1,0\n1,1,1\n", "f:4: time goes backwards, to '1'"},
      {top + "86401,1,0\n", "f:3: the capture lasts longer than the limit of 24 hours"},
      {top + "1e200,1,0\n", "f:3: the capture lasts longer"},
      {top + std::string(3, '\0'), "f:3: this is binary data"},
      {"logic,logic\n1,1\n", "f:1: there are no times and no sample rate"},
      {"SCL,SDA\n1,1\n", "no sample rate"},
      {"Time[s],SCL,Time[s],SDA\n0,1,2,1\n", "more than one time column"},
      {"Time [s],CH1\n0,3.28\n", "only one channel"},
      {"Id,Time[ns],Event\n1,10,Start\n2,20,Stop\n",
       "f:1: this looks like a decoded export of an unknown layout"},
      {"Id,Time[ns],1:I²C: Bits,1:I²C: Address/Data\n1,10,0,Start\n2,20,1,ACK\n",
       "f:1: this looks like a decoded export of an unknown layout"},
      {"Time[s],Packet ID,Address,Read/Write,Data\n0.1,0,0x7C,Write,0xEA 0xC8\n",
       "f:1: this looks like a decoded export of an unknown layout"},
  });
}

TEST_CASE("a damaged VCD is refused at its line") {
  const std::string signals =
      "$var wire 1 ! scl $end $var wire 1 ? sda $end $enddefinitions $end\n";
  const std::string top = "$timescale 1 s $end\n" + signals + "#5 1! 1?\n";
  std::string crowded;
  for (int i = 0; i < 600; ++i) crowded += "$scope module " + std::string(200, 'm') + " $end\n";
  for (int i = 0; i < 300; ++i) crowded += "$var wire 8 ! bus $end\n";
  check_refusals({
      {"$date today", "f:1: the file is cut short: a section lacks its $end"},
      {"$date today $end\n", "cut short before $enddefinitions"},
      {"$date today $end\n#0\n", "f:2: expected a declaration"},
      {"$timescale 1 s $end\n" + signals, "holds no times"},
      {"$timescale 1 s $end\n" + signals + "#0 #5\n", "holds no samples"},
      {signals + "#0\n", "no $timescale"},
      {"$timescale 1 week $end\n", "f:1: bad $timescale '1week'"},
      {"$var wire 1 $end\n", "f:1: a $var needs"},
      {crowded, "too many signals"},
      {top + "#4\n", "f:4: time goes backwards, to '#4'"},
      {top + "#6 0", "f:4: no signal has the code ''; the file seems to be cut short"},
      {top + "0&\n", "f:4: no signal has the code '&'"},
      {top + "#-6\n", "f:4: expected a time"},
      {top + "#86401\n", "f:4: the capture lasts longer"},
      {top + "junk\n", "f:4: expected a change of value"},
  });
}

TEST_CASE("a capture may not run past the longest run") {
  CHECK_THROWS_WITH(
      replay("Time [s],SCL,SDA\n0,1,1\n1,0,1\n86000,1,1\n", kI2cPart, "", 500 * kSecond),
      ContainsSubstring("limit of 24 hours"));
}

TEST_CASE("a file that is neither capture nor script is named, with what to do") {
  using namespace std::string_literals;
  check_refusals({
      {"\x7f\1\n\1Data save2\0"s, "Logic 1's own format (.logicdata); open it in Logic and export"},
      {"\0\0\0\0\0\0\0\1\x49\0"s, "an FST waveform; convert it with fst2vcd"},
      {"<SALEAE>", "binary export"},
      {"\x1f\x8b\x08", "gzip"},
      {"\xd0\xcf\x11\xe0", "spreadsheet; save the sheet as CSV"},
      {"\x81\x92\xa3\xb4\xc5\0\0\0\xd6\xe7\xf8"s, "binary data of an unknown kind"},
      {zip_of({{"xl/workbook.xml", ""}}), "a spreadsheet; save the sheet as CSV"},
      {zip_of({{"meta.json", ""}}), "Logic's own format"},
      {zip_of({{"header", ""}}), "DSView's own format"},
      {zip_of({{"capture.csv", ""}}), "no sigrok session"},
      {"<!DOCTYPE html>\n", "HTML"},
      {"{\n  \"traceEvents\": []\n}\n", "JSON"},
      {"Index,Event,Value\n1,Start,\n2,Address,3E\n", "a table of an unknown layout"},
      {"SCL,SDA,Time\n", "a table of an unknown layout"},
      {"Here is the capture that you asked for.\n", "neither a script nor a capture"},
  });
}

}  // namespace
}  // namespace segdrv::test
