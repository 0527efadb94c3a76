"""scripts/benchmark: what it runs and what it concludes, never how long anything takes."""

import sys

from support import ROOT, Scratch


class Timing(Scratch):
    def benchmark(self, *arguments, **options):
        return self.call(sys.executable, ROOT / "scripts" / "benchmark", "--suite", self.suite,
                         *arguments, **options)

    def test_contestants_take_turns_and_get_a_ratio(self):
        other = "sh -c 'echo %s $0 $1 >>turns; echo value: 6.25' {name} {penalty}"
        output = self.benchmark("ours=--alg ilao", "a=" + other % "a", "b=" + other % "b",
                                "--runs", 2)
        self.assertEqual((self.folder / "turns").read_text(), "a small 500\nb small 500\n" * 2)
        self.assertRegex(output, r"b / ours: geometric mean \d.* on 1 problems")

    def test_a_wrong_value_is_an_error(self):
        output = self.benchmark("ours=", "other=echo value: 7", code=1)
        self.assertIn("small: the values disagree: other 7, ours 6.25", output)

    def test_a_failure_is_an_error_and_a_timeout_is_not(self):
        self.assertIn("other: exit code 1", self.benchmark("ours=", "other=false", code=1))
        self.assertIn("no value printed", self.benchmark("ours=", "other=true", code=1))
        self.assertIn("timeout", self.benchmark("slow=sleep 100", "--time-limit", 0.1))

    def test_a_wrong_command_line_is_refused(self):
        self.assertIn("LABEL=COMMAND", self.benchmark("ours", code=2))
        self.assertIn("the same label", self.benchmark("a=", "a=", code=2))
