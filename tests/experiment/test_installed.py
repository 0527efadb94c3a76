import shutil

from support import BENCHMARKS, COMMAND, ENVIRONMENT, PLANNER, Scratch


class Installed(Scratch):
    def test_it_finds_its_planner_and_suites_and_writes_nothing_there(self):
        prefix = self.folder / "a prefix"
        share = prefix / "share" / "cgilao"
        clean = shutil.ignore_patterns("__pycache__")
        shutil.copytree(BENCHMARKS, share / "benchmarks", ignore=clean)
        package = "scripts/cgilao_experiment"
        shutil.copytree(COMMAND.parents[1] / package, share / package, ignore=clean)
        shutil.copy(COMMAND, share / "scripts")
        command = prefix / "bin" / "cgilao-experiment"
        command.parent.mkdir()
        command.symlink_to("../share/cgilao/scripts/experiment")
        shutil.copy(PLANNER, prefix / "bin" / "cgilao")
        installed = set(prefix.rglob("*"))
        self.write("json.py", "raise SystemExit('a module in the working directory was imported')")
        plain = {key: value for key, value in ENVIRONMENT.items() if not key.startswith("CGILAO")}

        printed = self.call(
            command, "run", "smoke", "--out", self.out, "--seeds", 1, "--algorithms", "cg-ilao",
            "--jobs", 1, environment=plain,
        )
        self.assertIn("30 runs: 30 solved", printed)
        for record in self.records().values():
            self.assertEqual(record["command"][0], str(prefix / "bin" / "cgilao"))
        self.assertEqual(len(list(self.out.glob("report/figure-[3-6]-*.png"))), 4)
        self.assertEqual(len(list(self.out.glob("report/table-[13-8]-*.tex"))), 7)
        self.assertIn("tw-2-3", self.call(share / "benchmarks" / "generate", "tireworld", 2, 3))
        self.assertEqual(set(prefix.rglob("*")), installed)
