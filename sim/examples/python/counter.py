"""A driver as it might ship: four digits on a GDC04212 glass behind a BU9796A."""

from typing import Protocol

ADDRESS = 0x3E
DIGITS = bytes.fromhex("af 06 6d 4f c6 cb eb 0e ef cf")


class I2c(Protocol):
    """The one call that it needs, as MicroPython's machine.I2C and CircuitPython's have it."""

    def writeto(self, address: int, data: bytes) -> object: ...


def start(i2c: I2c) -> None:
    i2c.writeto(ADDRESS, bytes([0xEA, 0x00, 0, 0, 0, 0]))  # Reset, and blank the digits.
    i2c.writeto(ADDRESS, bytes([0x48]))  # Display on.


def show(i2c: I2c, count: int) -> None:
    i2c.writeto(ADDRESS, bytes([0x00, *(DIGITS[int(digit)] for digit in f"{count % 10000:04}")]))
