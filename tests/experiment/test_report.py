import csv
import html
import json
import re
import unittest

from support import ENVIRONMENT, SUITE, Scratch

from cgilao_experiment import experiment
from cgilao_experiment.report.comparisons import action_table, speed_up_table
from cgilao_experiment.report.coverage import coverage_table
from cgilao_experiment.report.document import Best, amount
from cgilao_experiment.report.figures import cumulative_density
from cgilao_experiment.report.intervals import Interval, critical_t
from cgilao_experiment.report.means import family_tables
from cgilao_experiment.report.pert import pert_table
from cgilao_experiment.report.study import Study
from cgilao_experiment.results import Results


class Arithmetic(unittest.TestCase):
    def test_critical_values_match_the_printed_tables(self):
        for freedom, expected in (1, 12.706), (2, 4.303), (5, 2.571), (10, 2.228), (49, 2.010):
            self.assertAlmostEqual(critical_t(freedom), expected, places=3)

    def test_intervals(self):
        self.assertEqual(str(Interval.of([1, 2, 3])), "2 ± 2.48")
        self.assertEqual(str(Interval.of([7])), "7")

    def test_amounts(self):
        shown = list(map(amount, (0, 0.00001234, 10, 99.99, 1234567.8)))
        self.assertEqual(shown, ["0", "0.000012", "10", "100", "1,234,568"])

    def test_density_pools_the_seeds(self):
        self.assertEqual(cumulative_density([[1, 0, 1], [0, 2, 0]]), [0, 0.25, 0.75, 1])


class Tables(Scratch):
    def study(self):
        return Study(Results(experiment.load(self.out)))

    def set_measurements(self, **by_algorithm):
        """Gives every measure of each seed a chosen value. None removes the run."""
        for path, record in self.records().items():
            value = by_algorithm[record["result"]["alg"].replace("-", "_")][record["seed"]]
            for key in "cpu_seconds", "search_seconds", "q_values", "partial_actions":
                record["result"][key] = value
            record["result"]["potential_actions"] = 80
            path.write_text(json.dumps(record))
            if value is None:
                path.unlink()

    def test_ratios_use_only_instances_that_both_solved(self):
        self.run_without_report("--heuristics", "roc,pert")
        self.set_measurements(cg_ilao=[10, 10, 40], ilao=[20, 30, None])
        study = self.study()
        self.assertEqual([row[-1] for row in coverage_table(study).rows], ["3", "3", "2"])
        self.assertEqual(speed_up_table(study).rows[0], ["iLAO*", "CPU time", "here", "2.5"])
        self.assertEqual(action_table(study).rows[0][2:], ["20", "80", "25", "25%", "80%"])
        self.assertEqual(pert_table(study).rows[0][2:], ["10 ± 0", "10 ± 0", "40%"])

    def test_bold_marks_intervals_that_none_lies_below(self):
        self.run_without_report("--algorithms", "cg-ilao,ilao,lrtdp,ftvi")
        self.set_measurements(
            cg_ilao=[10, 11, 12], ilao=[12, 13, 14], lrtdp=[30, 31, 32], ftvi=[1, 1, None]
        )
        (table,) = family_tables(self.study())
        self.assertEqual(table.rows[0][3:5], ["3/3", "11 ± 2.48"])
        self.assertEqual([row[2] for row in table.rows if isinstance(row[4], Best)],
                         ["CG-iLAO*", "iLAO*"])

    def test_the_published_means_add_up_to_the_papers_coverage(self):
        self.suite = "paper"
        self.run_suite("--prepare")
        self.experiment("report", self.out, code=3)
        self.assertIn("not finished", (self.out / "report" / "report.md").read_text())
        with open(self.out / "report" / "table-1-coverage.csv", encoding="utf-8-sig") as file:
            totals = [row[-1] for row in list(csv.reader(file))[2:] if row[1] != "FTVI"]
        # The paper prints 1030 for the fourth, but its row adds up to 1050.
        expected = (1300, 1200, 1202, 1050, 990, 699, 661, 600, 650)
        self.assertEqual(totals, [f"0 ({count})" for count in expected])

    def test_published_figures_appear_only_where_the_suite_asks(self):
        for answer, expected in ("yes", ["50/50", "14.4"]), ("no", []):
            self.write("tiny.suite", f"published = {answer}\n" + SUITE.replace("small", "tw-4-8"))
            self.run_suite("--prepare")
            (table,) = family_tables(self.study())
            cells = [cell for title, cell in zip(table.header, table.rows[0]) if "paper" in title]
            self.assertEqual(cells[:2], expected)


class Formats(Scratch):
    NAME = r"=1+1;<script>|$\x_{$ [a](b) 5%&#"

    def read(self, name):
        return (self.out / "report" / name).read_text(encoding="utf-8-sig")

    def test_names_stay_text(self):
        self.write("tiny.suite", SUITE.replace("small TW", f'"{self.NAME}" @SUM(1)'))
        self.run_suite("--seeds", 1, "--jobs", 1)
        page = self.read("index.html")
        self.assertIn(html.escape(self.NAME), page)
        self.assertNotIn("<script", page)
        self.assertEqual(set(re.findall(r'(?:src|href)="(#|[^,"]*)', page)),
                         {"#", "data:image/png;base64"})
        self.assertIn(r"=1+1;\<script\>\|\$\\x\_{\$ \[a\](b) 5%\&\#", self.read("report.md"))
        self.assertIn(r"\textbar{}\$\textbackslash{}x\_\{\$ {[}a{]}(b) 5\%\&\#",
                      self.read("table-4-means.tex"))
        for path in self.out.glob("report/*.csv"):
            cells = [cell for row in csv.reader(self.read(path.name).splitlines()) for cell in row]
            self.assertEqual([cell for cell in cells if cell.startswith(tuple("=+-@"))], [])
        self.assertIn(f"\"'{self.NAME}\",\"'@SUM(1)\"", self.read("runs.csv"))

    def test_without_matplotlib_the_tables_are_still_written(self):
        hiding = self.write("hidden/matplotlib.py", "raise ImportError('not here')").parent
        printed = self.run_suite("--jobs", 1, environment={**ENVIRONMENT, "PYTHONPATH": hiding})
        self.assertIn("they need matplotlib", printed)
        self.assertIn("Table 1: Coverage", self.read("index.html"))
