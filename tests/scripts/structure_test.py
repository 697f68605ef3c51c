"""The lint that keeps the layers in order, and a family in its folder."""

import subprocess

from sandbox import ROOT, SandboxTest


class StructureTest(SandboxTest):
    def setUp(self):
        super().setUp()
        self.write("sim/layers.txt", "bus\nfamilies\ntools\n")
        for layer in ("bus", "families", "tools"):
            self.write(f"sim/{layer}/plain.cpp", '#include "sim/bus/plain.hpp"\n')
            self.write(f"tests/{layer}/plain_test.cpp", "")
        self.write("sim/families/rohm/own_words.txt",
                   (ROOT / "sim/families/rohm/own_words.txt").read_text())

    def passes(self, name, text):
        path = self.write(name, text + "\n")
        script = ('source "$0/scripts/lib/common.sh"; source "$0/.ci/lib/structure.sh"; '
                  "check_layers; check_families")
        run = subprocess.run(["bash", "-c", script, ROOT], cwd=self.folder, capture_output=True)
        path.unlink()
        return run.returncode == 0

    def test_a_family_keeps_what_it_knows_to_itself(self):
        for line in ('log("Send ADSET");', "if (byte == 0x7c) {", 'name == "bu9797fuv"',
                     "rohm::family()", '#include "sim/families/rohm/rohm.hpp"',
                     '#include "segdrv/golden/chip.hpp"'):
            with self.subTest(line):
                self.assertTrue(self.passes("sim/families/rohm/new.cpp", line))
                self.assertFalse(self.passes("sim/tools/new.cpp", line))

    def test_the_terms_that_families_share_are_open_to_all(self):
        self.assertTrue(self.passes("sim/bus/new.cpp", '#include "segdrv/golden/common.hpp"'))

    def test_only_a_subfolder_of_a_family_may_include_a_later_layer(self):
        line = '#include "sim/tools/plain.hpp"'
        self.assertFalse(self.passes("sim/bus/new.cpp", line))
        self.assertFalse(self.passes("sim/families/rohm/new.cpp", line))
        self.assertTrue(self.passes("sim/families/rohm/rulings/new.cpp", line))
