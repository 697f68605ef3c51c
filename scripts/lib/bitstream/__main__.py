"""Checks the pin file that is named, and prints it in the plain form that pins.sh reads."""

import sys
from pathlib import Path

from .chip import check_package, pll_settings
from .pin_file import BadPinFile, read_pin_file


def main(path: Path) -> int:
    try:
        board = read_pin_file(path)
        pll = pll_settings(board)
        check_package(board)
    except BadPinFile as error:
        message = f"{path}:{error.line}: {error}" if error.line else f"{path}: {error}"
        print("".join(c if c.isprintable() else "?" for c in message), file=sys.stderr)
        return 2
    print(*board.plain_lines(), sep="\n")
    if pll:
        print("pll-settings", pll)
    return 0


sys.exit(main(Path(sys.argv[1])))
