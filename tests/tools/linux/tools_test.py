"""Debian's tools under the `segdrv` that is in PATH. .ci/checks/exec runs this.

The bytes expected on the wire are those of the kernel's SMBus protocol summary.
"""

import errno
import json
import os
import stat
import subprocess
import sys
import tempfile
import textwrap
import unittest
from typing import Any

# No machine has a bus of this number.
BUS = 9999
SMBUS = f"import errno, time, smbus2; bus = smbus2.SMBus({BUS})\n"
SPIDEV = f"import spidev; spi = spidev.SpiDev({BUS}, 0)\n"


class Run:
    def __init__(self, chip: str, *command: str, after: str = "", node: str = "") -> None:
        options = ["--chip", chip, "--json"] + (["--after", "-"] if after else [])
        options += ["--node", node] if node else []
        done = subprocess.run(["segdrv", "exec", *options, "--", *command], input=after,
                              capture_output=True, text=True, timeout=120)
        self.status = done.returncode
        self.printed = done.stderr
        self.report: dict[str, Any] = json.loads(done.stdout)
        self.sent = [transfer["bytes"] for transfer in self.report["transfers"]]
        self.warnings = [warning["code"] for warning in self.report["warnings"]]


def shell(chip: str, lines: str, after: str = "") -> Run:
    return Run(chip, "sh", "-ec", lines, after=after)


def python(chip: str, start: str, code: str, after: str = "") -> Run:
    return Run(chip, sys.executable, "-c", start + textwrap.dedent(code), after=after)


def pec(message: str) -> int:
    """The remainder of a long division by x^8 + x^2 + x + 1."""
    rest = int.from_bytes(bytes.fromhex(message), "big") << 8
    while rest.bit_length() > 8:
        rest ^= 0x107 << (rest.bit_length() - 9)
    return rest


class Tools(unittest.TestCase):
    def passed(self, run: Run) -> Run:
        self.assertEqual(run.status, 0, (run.printed, run.report["expectations"]))
        return run

    def test_i2c_tools_share_one_part(self) -> None:
        run = self.passed(shell("bu9796afs", f"""
            i2ctransfer -y {BUS} w6@0x3e 0xea 0 0=
            i2cset -y {BUS} 0x3e 0xc8
            env -i /usr/sbin/i2cset -y {BUS} 0x3e 0 0x06 0x7d 0x4f 0xc6 i
            """, after='glass gdc04212\nexpect text "12:34"\n'))
        self.assertEqual(run.sent, ["7c ea 00 00 00 00 00", "7c c8", "7c 00 06 7d 4f c6"])

    def test_i2cdetect_finds_the_part_alone(self) -> None:
        table = self.passed(shell("bu9796afs", f"i2cdetect -y {BUS}")).printed
        cells = [cell for row in table.splitlines()[1:] for cell in row.split()[1:]]
        self.assertEqual([cell for cell in cells if cell != "--"], ["3e"])

    def test_a_wrong_address_fails(self) -> None:
        run = shell("bu9796afs", f"i2ctransfer -y {BUS} w1@0x3f 0")
        self.assertEqual(run.status, 1)
        self.assertIn(os.strerror(errno.ENXIO), run.printed)

    def test_two_i2c_nodes(self) -> None:
        first = f"i2cset -y {BUS} 0x3e 0xea; "
        elsewhere = f"i2cdetect -y {BUS - 1}; ! i2cset -y {BUS - 1} 0x48 0"
        only_one = self.passed(shell("bu9796afs", first + elsewhere))
        self.assertNotIn("several-nodes", only_one.warnings)
        both = first + f"i2ctransfer -y {BUS - 1} w1@0x3e 0xc8"
        self.assertIn("several-nodes", self.passed(shell("bu9796afs", both)).warnings)
        run = Run("bu9796afs", "sh", "-ec", both, node=f"/dev/i2c-{BUS}")
        self.assertEqual((run.status, run.sent), (1, ["7c ea"]))
        self.assertIn(os.strerror(errno.ENXIO), run.printed)

    def test_a_quick_read_hangs_the_bus(self) -> None:
        run = self.passed(python("bu9797fuv", SMBUS, "bus.i2c_rdwr(smbus2.i2c_msg.read(0x3e, 0))"))
        self.assertIn("bus-stuck", run.warnings)

    def test_reading_back(self) -> None:
        run = self.passed(shell("bu9797fuv", f"""
            i2cset -y {BUS} 0x3e 0 0x3412 w
            i2ctransfer -y {BUS} w1@0x3e 0 r2
            i2cget -y {BUS} 0x3e 0 w
            """))
        self.assertEqual(run.printed, "0x12 0x34\n0x3412\n")

    def test_smbus_writes(self) -> None:
        run = self.passed(python("bu9796afs", SMBUS, """
            bus.write_quick(0x3e)
            bus.write_byte(0x3e, 1)
            bus.write_byte_data(0x3e, 1, 2)
            bus.write_word_data(0x3e, 1, 0x0302)
            bus.write_block_data(0x3e, 1, [7, 8])
            bus.write_i2c_block_data(0x3e, 1, [7, 8])
            bus.pec = 1
            bus.write_byte_data(0x3e, 1, 2)
            bus.write_i2c_block_data(0x3e, 1, [7, 8])
            """))
        self.assertEqual(pec(b"123456789".hex()), 0xf4)  # CRC-8/SMBUS's published check value.
        self.assertEqual(run.sent, [
            "7c", "7c 01", "7c 01 02", "7c 01 02 03", "7c 01 02 07 08", "7c 01 07 08",
            f"7c 01 02 {pec('7c 01 02'):02x}", "7c 01 07 08"])

    def test_smbus_reads(self) -> None:
        self.passed(python("bu9797fuv", SMBUS, f"""
            def fault(call, *arguments):
                try:
                    call(0x3e, *arguments)
                except OSError as error:
                    return error.errno

            bus.write_i2c_block_data(0x3e, 0, [2, 0xab, 0xcd, 0x21, 1, 0x55])
            assert bus.read_byte_data(0x3e, 0) == 2
            assert bus.read_byte(0x3e) == 0xab
            assert bus.read_word_data(0x3e, 2) == 0xcdab
            assert bus.read_i2c_block_data(0x3e, 0, 3) == [2, 0xab, 0xcd]
            assert bus.read_block_data(0x3e, 0) == [0xab, 0xcd]
            assert fault(bus.read_block_data, 6) == errno.EPROTO
            assert bus.block_process_call(0x3e, 4, [9]) == [0x55]
            bus.write_i2c_block_data(0x3e, 0, [5, {pec('7c 00 7d 05')}])
            bus.pec = 1
            assert bus.read_byte_data(0x3e, 0) == 5
            assert fault(bus.read_word_data, 2) == errno.EBADMSG
            """))

    def test_pythons_sleeps_are_repeatable(self) -> None:
        run = self.passed(python("bu9796afs", SMBUS, """
            import threading
            for wait in [int, time.sleep, threading.Event().wait, int]:
                bus.write_byte(0x3e, 0)
                wait(0.125)
            """))
        times = [transfer["time_s"] for transfer in run.report["transfers"]]
        for n in 1, 2:
            self.assertAlmostEqual(times[n + 1] - times[n], times[1] - times[0] + 0.125, places=8)

    def test_spidev(self) -> None:
        run = self.passed(python("bu9795aguw", SPIDEV, """
            spi.max_speed_hz = 1000000
            spi.mode = 3
            assert spi.xfer2([0xea, 0xc8]) == [0, 0]
            spi.writebytes([0x02, 0x12])
            spi.lsbfirst = True
            spi.writebytes2(bytes([0x20, 0x2c]))
            """, after="expect lit 001234\n"))
        self.assertEqual(run.sent, ["ea c8", "02 12", "04 34"])

    def test_spidev_passes_the_default_speed_back(self) -> None:
        for code, noted in [("spi.xfer2([0xea])", True),
                            ("spi.writebytes([0xea])", True),
                            ("spi.xfer2([0xea], 1000000)", False),
                            ("spi.max_speed_hz = 1000000; spi.xfer2([0xea])", False)]:
            notes = self.passed(python("bu9795aguw", SPIDEV, code)).report["notes"]
            self.assertEqual(any("set no SPI speed" in note for note in notes), noted, code)

    def test_a_link_or_a_real_node_leads_to_the_part(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            os.symlink(f"/dev/spidev{BUS}.0", f"{folder}/link")
            try:
                os.mknod(f"{folder}/node", stat.S_IFCHR | 0o600, os.makedev(153, BUS))
            except PermissionError:
                print("Only root may make a node, so a second link stands in.", file=sys.stderr)
                os.symlink("link", f"{folder}/node")
            run = self.passed(Run("bu9795aguw", "bash", "-ec",
                                  'cd "$0"; printf 1 >link; printf 2 >node', folder))
        self.assertEqual(run.sent, ["31", "32"])


if __name__ == "__main__":
    unittest.main()
