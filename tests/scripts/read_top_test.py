"""A part's parameters and inputs, as the scripts and the build read them from its top."""

import json
import shutil
import subprocess

from sandbox import ROOT, SandboxTest

# BU9795AFV's datasheet: 3-wire, addresses 00h to 22h, SEG4 to SEG30, and an INHb pin.
BU9795AFV = ("THREE_WIRE=1 TWO_BYTE=0 ADDRESSES=35 FIRST_SEG=4 SEG_COUNT=27 HAS_INHB=1 HAS_READS=0 "
             "HAS_SLOW_BLINK=0").split()
TWELVE_SEGS = ("THREE_WIRE=0 TWO_BYTE=0 ADDRESSES=20 FIRST_SEG=0 SEG_COUNT=12 HAS_INHB=0 "
               "HAS_READS=0 HAS_SLOW_BLINK=0").split()


def core(parameters, name="u_core"):
    return f"segdrv_core #(.CLK_HZ(CLK_HZ), {parameters}) {name} ();"


class CheckoutTest(SandboxTest):
    """Has a copy of the checkout, in which the top of bu9796amuv can be rewritten."""

    def setUp(self):
        super().setUp()
        for name in ("rtl", "scripts", "fpga", "sim/devices/verilated"):
            shutil.copytree(ROOT / name, self.folder / name)

    def write_top(self, body, ports="input wire clk_i"):
        self.write("rtl/segdrv_bu9796amuv.v", f"""
            module segdrv_bu9796amuv #(parameter CLK_HZ = 24_000_000) ({ports});
            {body}
            endmodule""")

    def run_command(self, *command):
        return subprocess.run(command, cwd=self.folder, capture_output=True, text=True)

    def shell(self, line="core_parameters bu9796amuv"):
        return self.run_command("bash", "-c", f". scripts/lib/common.sh; {line}")

    def assert_prints(self, result, lines):
        self.assertEqual((result.returncode, result.stdout.splitlines()), (0, lines), result.stderr)

    def assert_refuses(self, result, reason):
        self.assertEqual((result.returncode, result.stdout), (2, ""))
        self.assertIn(reason, " ".join(result.stderr.split()))


class Reading(CheckoutTest):
    def test_a_real_top(self):
        self.assert_prints(self.shell("core_parameters bu9795afv"), BU9795AFV)

    def test_any_way_to_write_twelve(self):
        self.write("rtl/sizes.vh", "`define SEGS 12\n")
        for body in (
            core(".SEG_COUNT(6'd12)"),
            core(".SEG_COUNT('hC), .HAS_INHB(1'b0)"),
            core(".SEG_COUNT(3 * (1 << 2))"),
            "localparam LAST = 11, SEG_COUNT = 7;" + core(".SEG_COUNT(LAST + 1)"),
            core("\n// .SEG_COUNT(7),\n/*\n.FIRST_SEG(3),\n*/ .SEG_COUNT(\n1_2 // Pins.\n)"),
            '`include "sizes.vh"\n' + core(".SEG_COUNT(`SEGS)"),
            "segdrv_core #(CLK_HZ, 0, 0, 20, 0, 12) u_core ();",
            "segdrv_sync #(\n.SAMPLES(3)\n) u_other ();" + core(".SEG_COUNT(12)"),
        ):
            with self.subTest(body):
                self.write_top(body)
                self.assert_prints(self.shell(), TWELVE_SEGS)

    def test_inputs_are_ports_of_the_top(self):
        self.write_top("wire oscin_i; function f(input a); f = a; endfunction "
                       + core(".SEG_COUNT(12)"),
                       "input wire clk_i,\ntest2_i, /* input wire csb_i, */ output wire seg_o")
        self.assert_prints(self.shell("read_top inputs bu9796amuv"), ["clk_i", "test2_i"])

    def test_refusals(self):
        for body, reason in (
            (core(".SEG_COUNT(12"), "Verilator failed"),
            (core(".SEG_CONUT(12)"), "SEG_CONUT"),
            (core(".SEG_COUNT(21)"), "seg_lines_must_lie_within_addresses"),
            (core(".HAS_INHB(-1)"), "is not a whole number"),
            (core(".HAS_INHB(2'sb11)"), "is not a whole number"),
            (core(".HAS_INHB(1'bx)"), "is not a whole number"),
            (core(".SDA_HOLD_NS(300)"), "SDA_HOLD_NS must be 0"),
            ("", "one segdrv_core, and holds 0"),
            (core(".SEG_COUNT(12)") + core(".SEG_COUNT(8)", "u_second"), "and holds 2"),
            ("segdrv_core #(.CLK_HZ(CLK_HZ / 2)) u_core ();", "pass its own CLK_HZ on"),
        ):
            with self.subTest(body):
                self.write_top(body)
                self.assert_refuses(self.shell(), reason)

    def test_a_verilator_that_writes_nothing(self):
        self.stand_in("verilator", "exit 0")
        self.assert_refuses(self.shell(), "Verilator failed")


class NewerVerilator(CheckoutTest):
    """Debian 12's Verilator writes no JSON, so a stand-in gives the form of a later one."""

    def dump(self, *modules):
        self.write("dump.json", json.dumps({"type": "NETLIST", "modulesp": modules}))
        self.stand_in("verilator", """case "$1 $2" in
            "--json-only --json-only-output") cp dump.json "$3" ;;
            *) exit 1 ;;
            esac""")

    @staticmethod
    def module(name, **parameters):
        def variable(name, kind, direction, *values):
            return {"type": "VAR", "name": name, "varType": kind, "direction": direction,
                    "valuep": [{"type": "CONST", "name": value} for value in values]}

        parameters = {"CLK_HZ": "32'sh16e3600", **parameters}
        return {"type": "MODULE", "name": f"{name}__S1", "origName": name, "stmtsp": [
            variable("LOCAL", "LPARAM", "NONE", "32'sh1"),
            variable("seg_o", "PORT", "OUTPUT"),
            {"type": "ALWAYS", "name": ""},
            variable("clk_i", "PORT", "INPUT"),
            *(variable(key, "GPARAM", "NONE", value) for key, value in parameters.items())]}

    def test_json_is_read(self):
        self.dump(self.module("segdrv_bu9796amuv"), self.module("segdrv_ram", SEG_COUNT="32'sh7"),
                  self.module("segdrv_core", ADDRESSES="32'sh14", SEG_COUNT="6'hc"))
        self.assert_prints(self.shell(), ["ADDRESSES=20", "SEG_COUNT=12"])
        self.assert_prints(self.shell("read_top inputs bu9796amuv"), ["clk_i"])

    def test_json_of_another_form_is_refused(self):
        self.dump({"title": "segdrv_bu9796amuv"})
        self.assert_refuses(self.shell(), "shows no input")

    def test_json_that_shows_no_parameter_is_refused(self):
        self.dump(*({"origName": name, "stmtsp": [{"name": "clk_i", "direction": "INPUT"}]}
                    for name in ("segdrv_bu9796amuv", "segdrv_core")))
        self.assert_refuses(self.shell(), "pass its own CLK_HZ on")


class Callers(CheckoutTest):
    def configure(self):
        self.write("CMakeLists.txt", """
            cmake_minimum_required(VERSION 3.21)
            project(caller NONE)
            include(sim/devices/verilated/verilate.cmake)
            foreach(part bu9796amuv bu9795afv bu9796amuv)
              segdrv_core_parameters(options ${part})
              file(APPEND ${PROJECT_BINARY_DIR}/options "${options};")
            endforeach()""")
        return self.run_command("cmake", "-GNinja", "-S", ".", "-B", "build")

    def test_the_build_gets_each_parts_options(self):
        self.write_top(core(".SEG_COUNT(6'd12)"))
        self.assertEqual(self.configure().returncode, 0)
        self.assertEqual((self.folder / "build/options").read_text(),
                         "".join(f"-G{each};" for each in TWELVE_SEGS + BU9795AFV + TWELVE_SEGS))

    def test_a_refusal_stops_the_build(self):
        self.write_top("")
        result = self.configure()
        self.assertEqual(result.returncode, 1)
        self.assertIn("Cannot read", result.stderr)

    def test_a_refusal_stops_each_script(self):
        self.write_top("")
        # Nothing is installed, and a script that went on would leave a mark.
        self.stand_in("dpkg-query", "echo installed")
        self.stand_in("yosys", f"touch '{self.folder}/went-on'")
        for line in ("scripts/prove bu9796amuv", "scripts/bitstream lp384 bu9796amuv",
                     "scripts/mutate bu9796amuv",
                     ". scripts/lib/pins.sh; echo 'a 1 csb' | choose_signals bu9796amuv"):
            with self.subTest(line):
                self.assert_refuses(self.shell(line), "cannot read the parameters of bu9796amuv")
                self.assertFalse((self.folder / "went-on").exists())
