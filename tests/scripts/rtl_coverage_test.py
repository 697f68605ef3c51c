"""The judge of the RTL's code coverage, on small coverage files."""

import contextlib
import io

from rtl_coverage.__main__ import main
from sandbox import SandboxTest


class Judge(SandboxTest):
    def setUp(self):
        super().setUp()
        self.source = self.write("core.v", "if (set_i) q <= 1;\nelse q <= 0;\n")
        self.covered = [self.point("line", "block", 1), self.point("branch", "if", 1),
                        self.point("toggle", "clk_i", 2)]

    def point(self, kind, name, count, line=2):
        fields = {"f": self.source, "l": line, "page": f"v_{kind}/core", "o": name,
                  "h": "TOP.top.u_core"}
        text = "".join(f"\x01{key}\x02{value}" for key, value in fields.items())
        return f"C '{text}' {count}\n"

    def run_judge(self, waivers, *arguments):
        output = io.StringIO()
        with contextlib.redirect_stdout(output), contextlib.redirect_stderr(output):
            status = main([str(self.write("waivers.txt", waivers)), *map(str, arguments)])
        return status, output.getvalue()

    def part(self, name, points, facts="READS=0 FIRST_SEG=2 SEG_COUNT=3"):
        return self.write(f"{name}.dat", "# SystemC::Coverage-3\n" + "".join(points)), facts

    def judge(self, waivers, *points):
        return self.run_judge(waivers, *self.part("a", [*self.covered, *points]))

    def assert_fails(self, result, complaint):
        self.assertEqual(result[0], 1)
        self.assertIn(complaint, result[1])

    def test_the_table_leaves_out_what_is_waived(self):
        result = self.judge("# A comment.\n[READS=0] No reads.\nack\n> if (set_i)\n",
                            self.point("toggle", "ack", 0), self.point("toggle", "scl", 9),
                            self.point("branch", "if", 0, line=1))
        self.assertEqual(result, (0, "RTL              lines  branches     toggles  waived\n"
                                     "a                  1/1       1/1         2/2       2\n"))

    def test_an_uncovered_point(self):
        for kind, count in (("line", 0), ("branch", 0), ("toggle", 0), ("toggle", 1)):
            with self.subTest(kind=kind, count=count):
                result = self.judge("", self.point(kind, "x", count))
                self.assert_fails(result, f"core.v:2: {kind} not covered: top.u_core.x\n")
                self.assertIn(" 1/2 ", result[1])

    def test_a_waiver_that_names_nothing(self):
        self.assert_fails(self.judge("[] Why.\ngone"), "stale waiver gone: it names nothing")

    def test_a_waiver_that_also_names_a_covered_point(self):
        result = self.judge("[] Why.\n*_i", self.point("toggle", "csb_i", 0))
        self.assert_fails(result, "stale waiver *_i: top.u_core.clk_i is covered")

    def test_what_a_name_stands_for(self):
        for waiver, name, waived in (
            ("seg", "seg[4]", True), ("seg", "unused_seg", False), ("seg", "seg_o", False),
            ("u_core.seg", "seg", True), ("u.core.seg", "seg", False),
            ("*seg*", "a_seg_o", True), ("top*seg", "seg", False),
            ("seg[1]", "seg[1]", True), ("seg[1]", "seg[11]", False),
            ("seg[3n]", "seg[6]", True), ("seg[3n]", "seg[7]", False), ("seg[3n]", "seg", False),
            ("seg[no-seg]", "seg[1]", True), ("seg[no-seg]", "seg[2]", False),
            ("seg[no-seg]", "seg[4]", False), ("seg[no-seg]", "seg[5]", True),
        ):
            with self.subTest(waiver=waiver, name=name):
                _, output = self.judge(f"[] Why.\n{waiver}", self.point("toggle", name, 0))
                self.assertEqual("not covered" not in output, waived)

    def test_names_waive_only_toggles_and_code_never_does(self):
        self.assert_fails(self.judge("[] Why.\nx", self.point("line", "x", 0)), "not covered")
        self.assert_fails(self.judge("[] Why.\n> set_i", self.point("toggle", "x", 0, line=1)),
                          "not covered")

    def test_code_can_name_the_taken_branch_alone(self):
        def judge(taken, not_taken):
            return self.judge("[] Why.\n> set_i [if]", self.point("branch", "if", taken, line=1),
                              self.point("branch", "else", not_taken, line=1))
        self.assertEqual(judge(0, 1)[0], 0)
        self.assert_fails(judge(0, 0), "not covered: top.u_core.else")
        self.assert_fails(judge(1, 1), "stale")

    def test_every_condition_must_hold(self):
        for conditions, status in (("SEG_COUNT<4", 0), ("SEG_COUNT<3", 1), ("SEG_COUNT=2", 1),
                                   ("READS=0 FIRST_SEG=2", 0), ("READS=0 FIRST_SEG=3", 1)):
            with self.subTest(conditions):
                result = self.judge(f"[{conditions}] Why.\nx", self.point("toggle", "x", 0))
                self.assertEqual(result[0], status)

    def test_each_part_has_its_own_facts(self):
        points = [*self.covered, self.point("toggle", "ack", 0)]
        status, output = self.run_judge("[READS=0] Why.\nack", *self.part("a", points, "READS=0"),
                                        *self.part("b", points, "READS=1"))
        self.assertEqual((status, output.count("not covered"), output.count("stale")), (1, 1, 0))

    def test_a_malformed_waiver(self):
        for waivers, complaint in (
            ("[]\nx", "waivers.txt:1: a waiver needs its reason"),
            ("x", "waivers.txt:1: a waiver needs its reason"),
            ("[READS=1 RAEDS=0] Why.\nx", "unknown condition in the waivers: RAEDS=0"),
            ("[READS>0] Why.\nx", "unknown condition in the waivers: READS>0"),
        ):
            with self.subTest(waivers):
                self.assert_fails(self.judge(waivers, self.point("toggle", "x", 0)), complaint)

    def test_an_empty_file_beside_a_good_one(self):
        result = self.run_judge("", *self.part("a", self.covered), self.write("b.dat", ""), "")
        self.assert_fails(result, "b: one kind of coverage was not measured")

    def test_a_kind_that_was_not_measured(self):
        for absent in self.covered:
            with self.subTest(absent):
                points = [point for point in self.covered if point != absent]
                self.assert_fails(self.run_judge("", *self.part("a", points)), "not measured")

    def test_data_that_is_cut_short_or_missing(self):
        self.assert_fails(self.judge("", self.covered[0][:20]), "a.dat:5: not a coverage point")
        self.assert_fails(self.run_judge("", self.folder / "absent.dat", ""), "absent.dat")
        self.assert_fails(self.run_judge(""), "Usage")
