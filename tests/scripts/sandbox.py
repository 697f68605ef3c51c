"""A temporary folder for each test, with stand-ins for programs."""

import os
import tempfile
import unittest
from pathlib import Path
from unittest import mock

ROOT = Path(__file__).resolve().parents[2]


class SandboxTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="segdrv test ")))
        path = f"{self.folder / 'bin'}{os.pathsep}{os.environ['PATH']}"
        self.enterContext(mock.patch.dict(os.environ, PATH=path))

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def stand_in(self, program, script):
        """Puts a shell script of that name first on the PATH."""
        path = self.write(f"bin/{program}", f"#!/bin/sh\n{script}\n")
        path.chmod(0o755)
        return path
