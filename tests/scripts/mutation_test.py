"""The mutation scorer, with stand-ins for the runner and for ABC."""

import contextlib
import io
import shutil
import subprocess
import unittest

from mutation.netlists import choose_faults, seed_of
from mutation.options import Options, parse
from mutation.programs import Failure
from mutation.prover import Prover, parts_of
from mutation.report import report
from mutation.scoring import score
from mutation.verdicts import Results
from sandbox import ROOT, SandboxTest

# Mutant 1 falls at once, and mutant 2 only to the long run.
RUNNER = """
    cycles=$2; shift 2
    for number; do
      case $number:$cycles in
        1:*) echo "1 caught 70 seg3" ;;
        2:3M) echo "2 caught 900000 com0" ;;
        *) echo "$number survived 140000" ;;
      esac
    done"""
# It proves mutant 4: the only one here whose selector has bit 2 set.
ABC = r"""
    miter=${2#read_blif ?}
    if grep -qF 'mutant_i[2]=bit1' "${miter%%?;*}"; then
      echo "Property proved."
    else
      echo "Property UNDECIDED."
    fi"""


class PartTest(SandboxTest):
    def part(self, verdicts, name="a"):
        numbered = list(enumerate(verdicts, 1))
        self.write(f"{name}/faults", "".join(f"mutate -cell c{n}\n" for n, _ in numbered))
        self.write(f"{name}/mutants.blif", ".inputs mutant_i[2]\n.end\n")
        return self.write(f"{name}/results", "".join(f"{n} {v}\n" for n, v in numbered)).parent


class Scoring(PartTest):
    def score(self, runner=RUNNER, abc=ABC, verdicts=("survived",) * 4, allowed=0):
        self.stand_in("yosys-abc", abc)
        folder = self.part(verdicts)
        score(self.stand_in("runner", runner), [Results(folder)], "3M", allowed)
        return (folder / "results").read_text()

    def assert_fails(self, reason, **stand_ins):
        with self.assertRaisesRegex(Failure, reason):
            self.score(**stand_ins)

    def test_each_outcome(self):
        self.assertEqual(self.score(), "1 caught 70 seg3\n2 caught 900000 com0\n"
                                       "3 survived 140000\n4 equivalent\n")

    def test_only_survivors_are_run_and_the_control_lasts_as_the_slowest_catch(self):
        self.score(runner=f"echo \"$*\" >>'{self.folder}/calls'" + RUNNER,
                   verdicts=["caught 70 seg3", "survived", "survived 5", "survived"])
        self.assertEqual((self.folder / "calls").read_text(),
                         "a 140k 2 3 4\na 3M 2 3\na 900000 0\n")

    def test_the_long_proof_is_tried_only_with_too_many_survivors(self):
        abc = 'case $2 in *"-F 6; dc2; pdr -T 60") echo Property proved. ;; esac'
        self.assertEqual(self.score(abc=abc, allowed=1).count("equivalent"), 2)
        self.assertEqual(self.score(abc=abc, allowed=2).count("survived"), 2)

    def test_a_runner_that_dies(self):
        self.assert_fails("ended with status 3", runner=RUNNER + "; exit 3")
        self.assert_fails("ended with status -9", runner="kill -9 $$")

    def test_a_runner_that_does_not_report_each_mutant(self):
        for runner in ("", "echo 1 caught 70 seg3", RUNNER + "; echo 9 caught 70 seg3",
                       'shift 2; for n; do echo "$n equivalent"; done',
                       '[ "$3" = 0 ] && exit' + RUNNER,
                       '[ "$3" = 0 ] && echo 0 survived 0 && exit' + RUNNER):
            with self.subTest(runner):
                self.assert_fails("did not report a run of each mutant of a", runner=runner)

    def test_a_runner_that_reports_nonsense(self):
        self.assert_fails("'1 caught' is not a verdict", runner="echo 1 caught")

    def test_a_netlist_that_always_fails(self):
        self.assert_fails("a fails with no fault in it",
                          runner='shift 2; for n; do echo "$n caught 5 com0"; done')

    def test_a_proof_that_always_holds(self):
        self.assert_fails("mutant 1 of a is both caught and proved", abc="echo Property proved.")

    def test_a_local_proof_that_always_holds(self):
        self.assert_fails("mutant 2 of a is both caught and proved",
                          abc="case $2 in *scorr*) ;; *) echo Property proved. ;; esac")

    def test_traffic_that_catches_nothing(self):
        self.assert_fails("no mutant of a was caught",
                          runner='shift 2; for n; do echo "$n survived 5"; done')

    def test_a_prover_that_dies(self):
        self.assert_fails("yosys-abc ended with status 1", abc=ABC + "; exit 1")

    def test_results_that_are_empty_or_cut_short(self):
        self.assert_fails("one verdict for each fault", verdicts=[])
        folder = self.part(["equivalent", "survived"])
        self.write("a/results", "1 equivalent\n")
        with self.assertRaisesRegex(Failure, "one verdict for each fault"):
            Results(folder)


class Report(PartTest):
    def report(self, *folders, allowed=0):
        with contextlib.redirect_stdout(io.StringIO()) as output:
            passed = report([Results(folder) for folder in folders], allowed)
        return passed, output.getvalue().splitlines()

    def test_the_table(self):
        a = self.part(["caught 900 com0", "survived 5000", "caught 1000 seg1", "equivalent"])
        b = self.part(["caught 7 frame", "caught 8 frame"], "b")
        self.assertEqual(self.report(a, b), (False, [
            "survivor 2 of a: -cell c2",
            "part          mutants   caught  equivalent  survived  slowest catch",
            "a                   4        2           1         1           1000",
            "b                   2        2           0         0              8",
            "all                 6        4           1         1           1000",
            "mutation score: 83.3% caught or proved equivalent (99% needed)"]))

    def test_the_threshold(self):
        for caught, survived, shown, enough in ((99, 1, "99.0%", True), (98, 1, "98.9%", False),
                                                (1014, 10, "99.0%", True),
                                                (1013, 11, "98.9%", False)):
            with self.subTest(caught=caught, survived=survived):
                passed, lines = self.report(
                    self.part(["caught 1 com0"] * caught + ["survived"] * survived))
                self.assertEqual((passed, lines[-1].split()[2]), (enough, shown))

    def test_the_allowance_is_for_all_parts_together(self):
        parts = [self.part(["caught 1 com0", "survived"], name) for name in "ab"]
        self.assertFalse(self.report(*parts, allowed=1)[0])
        self.assertTrue(self.report(*parts, allowed=2)[0])


class Command(PartTest):
    """scripts/mutate itself, in a checkout where an earlier run has left four mutants."""

    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "scripts", self.folder / "scripts")
        self.write("rtl/segdrv_bu100.v", "")
        self.part(["survived"] * 4, "build/mutation/bu100")
        for program in ("cmake", "ninja"):
            self.stand_in(program, "")
        self.stand_in("dpkg-query", "echo installed")
        self.stand_in("yosys-abc", ABC)

    def mutate(self, runner, *arguments):
        self.stand_in("../build/tests/rtl/mutation/run_mutants", runner)
        result = subprocess.run([self.folder / "scripts/mutate", "--survivors", *arguments],
                                capture_output=True, text=True)
        return result.returncode, (result.stdout or result.stderr).splitlines()[-1]

    def test_a_pass(self):
        self.assertEqual(self.mutate(RUNNER.replace("2:3M) echo \"2", "[23]:*) echo \"$number")),
                         (0, "mutation score: 100.0% caught or proved equivalent (99% needed)"))

    def test_too_low_a_score(self):
        self.assertEqual(self.mutate(RUNNER),
                         (1, "mutation score: 75.0% caught or proved equivalent (99% needed)"))

    def test_an_allowed_survivor(self):
        self.assertEqual(self.mutate(RUNNER, "--allow-survivors", "1"),
                         (0, "mutation score: 75.0% caught or proved equivalent "
                             "(99% needed, or no more survivors than 1)"))

    def test_a_failed_control_whatever_is_allowed(self):
        self.stand_in("yosys-abc", "echo Property proved.")
        self.assertEqual(self.mutate(RUNNER, "--allow-survivors", "4"),
                         (2, "mutate: mutant 1 of bu100 is both caught and proved"))

    def test_a_failed_build(self):
        self.stand_in("ninja", "exit 1")
        self.assertEqual(self.mutate(RUNNER), (2, "mutate: the build failed"))

    def test_no_earlier_run(self):
        shutil.rmtree(self.folder / "build/mutation")
        self.assertEqual(self.mutate(RUNNER),
                         (2, "mutate: --survivors needs an earlier run of the same parts"))


class Draw(unittest.TestCase):
    def test_a_parts_seed(self):
        # `echo bu9797fuv | cksum` prints 2875867127.
        self.assertEqual(seed_of("bu9797fuv", 2), 287586 + 2)

    def test_clock_faults_go_and_spares_go_evenly(self):
        drawn = ["a", "b -port CLK 0", "c", "d", "e", "f"]
        self.assertEqual(choose_faults("p", drawn, 3), ["a", "c", "e"])
        with self.assertRaisesRegex(Failure, "p has fewer than 6 mutants"):
            choose_faults("p", drawn, 6)


# A counter of three bits, and a pin that rises one clock after the count 0.
#   Mutant 1 inverts the next bit 2: it counts 0, 5, 2, 7, 4, 1, 6, 3, which the pin cannot show.
#   Mutant 2 does so only after the count 3: it counts 0, 1, 2, 3.
COUNTER = """\
.model counter
.inputs clk_i mutant_i[0] mutant_i[1]
.outputs pin
.subckt $dff CLK=clk_i D[0]=d0 D[1]=d1 D[2]=d2 Q[0]=q0 Q[1]=q1 Q[2]=q2
.attr src "rtl/counter.v:1"
.subckt $dff CLK=clk_i D=zero Q=late
.attr src "rtl/output.v:1"
.names q0 d0
0 1
.names q0 q1 d1
01 1
10 1
.names q0 q1 q2 sum2
110 1
0-1 1
-01 1
.names mutant_i[0] mutant_i[1] q0 q1 q2 fault
1---- 1
-1110 1
.names sum2 fault d2
01 1
10 1
.names q0 q1 q2 zero
000 1
.names late pin
1 1
.end
"""


@unittest.skipUnless(shutil.which("yosys-abc"), "needs ABC")
class Proofs(SandboxTest):
    def prover(self, fault="mutate -src rtl/counter.v:1", blif=COUNTER):
        return Prover(self.write("mutants.blif", blif).parent, [fault] * 2)

    def test_both_proofs_tell_another_order_of_counting_from_another_period(self):
        prover = self.prover()
        self.assertEqual([prover.proves_locally(number) for number in (1, 2)], [True, False])
        self.assertEqual([prover.proves_whole(number, 1, 10) for number in (1, 2)], [True, False])

    def test_a_wrong_guess_proves_nothing(self):
        prover = self.prover("mutate -src rtl/output.v:1")
        self.assertEqual([prover.proves_locally(number) for number in (1, 2)], [False, False])

    def test_a_register_that_is_not_followed_takes_any_value(self):
        # Mutant 2's fault now waits for a register of another module, which starts as 0.
        blif = COUNTER.replace("q2 fault\n1---- 1\n-1110 1", "q2 armed fault\n1----- 1\n-11101 1")
        blif = blif.replace(".end", '.subckt $dff CLK=clk_i D=q1 Q=armed\n'
                                    '.attr src "rtl/other.v:1"\n.end')
        prover = self.prover(blif=blif)
        self.assertEqual([prover.proves_locally(number) for number in (1, 2)], [True, False])

    def test_a_fault_that_only_a_pin_shows(self):
        prover = self.prover(blif=COUNTER.replace(".names late pin\n1 1",
                                                  ".names late mutant_i[0] pin\n10 1"))
        self.assertFalse(prover.proves_locally(1) or prover.proves_whole(1, 1, 10))

    def test_a_familys_folder(self):
        blif = COUNTER.replace("rtl/", "rtl/family/")
        self.assertTrue(self.prover("mutate -src rtl/family/counter.v:1", blif).proves_locally(1))

    def test_what_the_miter_cannot_hold_is_refused(self):
        for old, new, reason in (("$dff", "$adff", "no proof can be made"),
                                 ("CLK=clk_i D=", "CLK=q0 D=", "no proof can be made"),
                                 ("Q=late", "Q=late\n.param CLK_POLARITY 00", "no proof can be"),
                                 ("late pin", "lost pin", "a net that nothing drives")):
            with self.subTest(new), self.assertRaisesRegex(Failure, reason):
                self.prover(blif=COUNTER.replace(old, new)).proves_locally(1)


class Guesses(unittest.TestCase):
    def test_only_parts_of_a_wide_counter_are_searched(self):
        fault = "mutate -portbit 8 -ctrlbit 12 -wirebit 5"
        self.assertEqual(parts_of(list(range(7)), fault), [list(range(7))])
        self.assertEqual(parts_of(list(range(17)), fault),
                         [[0, 1, 2, 3, 8, 12], list(range(10, 17))])


class CommandLine(unittest.TestCase):
    def test_the_defaults(self):
        self.assertEqual(parse([], ["a"]), Options([], 128, 1, "3M", False, 0))

    def test_every_option(self):
        line = "B --count 16 --seed 010 a --cycles 500k --survivors b --allow-survivors 2"
        self.assertEqual(parse(line.split(), ["a", "b", "c"]),
                         Options(["a", "b"], 16, 10, "500k", True, 2))

    def test_refusals(self):
        for line, reason in (("--count", "--count needs a value"), ("--count 0", "1 to 9999"),
                             ("--count 10000", "1 to 9999"), ("--seed -1", "up to 9 digits"),
                             ("--allow-survivors -1", "0 to 9999"),
                             ("--cycles 3G", "such as 500k"), ("z", "unknown option or part 'z'")):
            with self.subTest(line), self.assertRaisesRegex(Failure, reason):
                parse(line.split(), ["a"])
