"""Tests counter.py, unchanged, through libsegdrv.so.

Set SEGDRV_LIBRARY to the library's path if it is not in a system folder.
"""

import ctypes
import errno
import os
import unittest
from ctypes import c_bool, c_char_p, c_int, c_size_t, c_uint, c_uint8, c_void_p

import counter

SEGDRV_OK, SEGDRV_NACK = 0, 1

segdrv = ctypes.CDLL(os.environ.get("SEGDRV_LIBRARY", "libsegdrv.so.0"))


def declare(name: str, result: type | None, *arguments: type) -> None:
    """Without its types, ctypes would cut a pointer down to an int."""
    function = getattr(segdrv, name)
    function.restype, function.argtypes = result, arguments


declare("segdrv_create", c_void_p, c_char_p)
declare("segdrv_destroy", None, c_void_p)
declare("segdrv_error", c_char_p, c_void_p)
declare("segdrv_set_glass", c_int, c_void_p, c_char_p)
declare("segdrv_i2c_write", c_int, c_void_p, c_uint8, c_char_p, c_size_t)
declare("segdrv_refuse_byte", c_int, c_void_p, c_size_t, c_uint)
declare("segdrv_expect_text", c_bool, c_void_p, c_char_p)
declare("segdrv_warning_count", c_int, c_void_p)


class CounterTest(unittest.TestCase):
    """It is also the driver's I2C bus."""

    def setUp(self) -> None:
        self.lcd: int | None = segdrv.segdrv_create(b"bu9796afs")
        self.addCleanup(segdrv.segdrv_destroy, self.lcd)
        self.check(segdrv.segdrv_set_glass(self.lcd, b"gdc04212"))

    def check(self, status: int) -> None:
        if status == SEGDRV_NACK:
            raise OSError(errno.ENODEV, "no acknowledge")
        if status != SEGDRV_OK:
            raise RuntimeError(segdrv.segdrv_error(self.lcd).decode())

    def writeto(self, address: int, data: bytes) -> None:
        self.check(segdrv.segdrv_i2c_write(self.lcd, address, data, len(data)))

    def test_shows_the_count(self) -> None:
        counter.start(self)
        counter.show(self, 407)
        self.assertTrue(segdrv.segdrv_expect_text(self.lcd, b"0407"))
        self.assertEqual(segdrv.segdrv_warning_count(self.lcd), 0)

    def test_reports_a_missing_display(self) -> None:
        self.check(segdrv.segdrv_refuse_byte(self.lcd, 0, 1))
        self.assertRaises(OSError, counter.start, self)


if __name__ == "__main__":
    unittest.main()
