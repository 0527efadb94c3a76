"""Files as people save them, and files with mistakes."""
import re

from program import DATA, FERRY, ProgramTest, report

TEXT = FERRY.read_text()


def saved_forms(text):
    commented = "; Fähre für €5 – “crossing”\n" + text
    return {
        **{name: commented.encode(name) for name in
           ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")},
        "big-endian with a mark": ("\ufeff" + commented).encode("utf-16-be"),
        "latin-1": ("; Fähre\n" + text.replace(" ", "\xa0")).encode("latin-1"),
        "crlf": text.replace("\n", "\r\n"), "cr": text.replace("\n", "\r"),
        "upper case": text.upper(), "tabs": text.replace(" ", "\t"),
        "non-breaking spaces": text.replace(" ", "\xa0"), "no final newline": text.rstrip(),
        "two files joined": "\ufeff" + text.replace("(define (prob", "\ufeff(define (prob"),
        "dos end of file": text + "\x1a",
    }


class SavedForms(ProgramTest):
    def test_every_form_gives_the_same_answer(self):
        for name, content in saved_forms(TEXT).items():
            with self.subTest(name):
                path = self.file(content, "a task's copy.pddl")
                self.assertEqual(report("solve", path, "--penalty", 100)["value"], 11.5)

    def test_derived_predicates_counters_and_repairs_read_alike(self):
        for name in ("derived-recursive", "goal-reward", "last-bracket-extra", "no-domain-line",
                     "last-bracket-missing", "own-cost-counter", "probability-from-function",
                     "rounded-thirds", "undeclared-type"):
            text = (DATA / "inputs" / f"{name}.pddl").read_text()
            options = ["--objective", "reward"] if name == "goal-reward" else []
            plain = report("solve", self.file(text), *options)
            for form, content in saved_forms(text).items():
                with self.subTest(name, form=form):
                    result = report("solve", self.file(content), *options)
                    self.assertEqual((result["value"], len(result["warnings"])),
                                     (plain["value"], len(plain["warnings"])))

    def test_input_from_a_pipe(self):
        for name in ("-", "/dev/stdin"):
            self.assertEqual(report("solve", name, "--penalty", 100, input=TEXT)["value"], 11.5)


class Mistakes(ProgramTest):
    def assert_blames(self, old, new, code, cause):
        """The @ in `new` marks the place that the message must show."""
        self.assertIn(old, TEXT)
        before, after = TEXT.replace(old, new, 1).split("@")
        line, column = before.count("\n") + 1, len(before.rsplit("\n", 1)[-1]) + 1
        for ending in ("\n", "\r\n"):
            path = self.file((before + after).replace("\n", ending))
            said = self.assert_refused(["solve", path], code).stderr.splitlines()
            self.assertRegex(said[0], f"^{re.escape(str(path))}:{line}:{column}: error: .*{cause}")
            shown = said[1][said[2].index("^"):]
            self.assertTrue(shown.startswith(after.split("\n")[0][:20]), said)

    def test_input_errors_show_the_place_and_the_cause(self):
        for old, new, cause in [
                ("1/2 (ticket)", "1/2 (@tikcet)", "predicate 'tikcet'; did you mean 'ticket'"),
                (":precondition (at home)", ":parameters (?p - @plaice)",
                 "type 'plaice', which no object has; did you mean 'place'"),
                (":precondition (at home)", ":precondition (@equal home pier)", "'='"),
                (":precondition (at home)", ":precondition @((at home))", "extra bracket"),
                ("(:action walk", "@((:action rest :effect (calm))) (:action walk",
                 r"extra bracket around \(:action"),
                ("(:goal (at island", "(:goal (at @iland", "object 'iland'.*'island'"),
                (":precondition (at home)", ":precondition (at @?p)", r"variable '\?p'"),
                ("(total-cost) 2", "(@total-cots) 2", "function 'total-cots'.*'total-cost'"),
                (":precondition (at home)", "@:precondtion (at home)", "':precondition'"),
                ("(:goal (at island", "(:goal (@at island pier", "takes 1 argument but has 2"),
                ("0.75", "@0,75", "decimal comma"), ("0.75", "@-0.75", "negative"),
                ("1/2 (ticket)", "1/2 (ticket) @(not (calm))", "has no probability"),
                ("1/2 (ticket)", "1/2 (ticket) (@calm)", "has no probability"),
                ("1/2 (ticket)", "(@calm) 1/2 (ticket)", "has no probability"),
                ("1/2 (ticket)", "(@calm) (ticket)", "has no probability"),
                ("1/2 (ticket)", "1/2 (ticket) @1/2", "has no outcome"),
                ("(probabilistic 1/2 (ticket))", "(@oneof)", "at least one outcome"),
                (":precondition (at home)", ":precondition (oneof @(calm))", "uses 'or'"),
                ("1/2", "@1/0", "divides by zero"),
                ("probabilistic 0.9", "@probabilistic 0.93", "more than 1"),
                ("(:domain ferry)", "(:domain @boat)", "for domain 'boat'.*'ferry'"),
                ("(:metric", "(@:goal (calm)) (:metric", "second :goal"),
                ("(:goal (at island))", "(:goal (at island) @(calm))", r"unexpected '\('"),
                ("(:goal (at island))", "@(:goal (at island)", "still not closed"),
                ("(:action walk\n    :precondition (at home)\n    :effect (and",
                 "@(:action walk\n    :precondition (at home)\n    :effect (and (and",
                 "not closed"),
                ("(at pier)))", "(at pier)))@)", "ends the definition"),
                ("(ticket) (calm)", "(ticket) @\x7f(calm)", "control character")]:
            with self.subTest(new):
                self.assert_blames(old, new, 33, cause)

    def test_unsupported_features_are_named(self):
        for old, new, cause in [
                ("(:action walk", "(@:durative-action walk", "durative"),
                (":precondition (at home)\n    :effect (and (increase (total-cost) 1)",
                 ":precondition (> (total-cost) -1) :effect (and (@increase (total-cost) 1)",
                 "numeric state"),
                ("(:action walk", "(@:observations (seen)) (:action walk", "observations"),
                ("minimize", "@maximize", ":metric")]:
            with self.subTest(new):
                self.assert_blames(old, new, 34, cause)

    def test_a_file_that_is_cut_short_shows_the_open_bracket(self):
        path = self.file(TEXT.rstrip()[:-3])
        self.assert_refused(["solve", path], 33, "never closed", "(:metric minimize")

    def test_a_stray_word_between_sections_is_only_warned_of(self):
        path = self.file(TEXT.replace("(:action walk", "07 (:action walk")
                         .replace("(:goal", "oops (:goal"))
        self.assert_refused(["solve", path], 0, "warning: '07' is in no section", "'oops'")
        self.assertEqual(report("solve", path, "--penalty", 100)["value"], 11.5)

    def test_no_goal(self):
        path = self.file(TEXT.replace("(:goal (at island))", ""))
        self.assert_refused(["solve", path], 34, "no :goal")

    def test_a_cost_without_a_value(self):
        path = self.file(TEXT.replace("(:functions", "(:functions (fare ?p)")
                         .replace("(total-cost) 5", "(total-cost) (fare pier)"))
        self.assert_refused(["solve", path], 33, "(fare pier)", "no value")

    def test_files_that_hold_no_task(self):
        self.assert_refused(["solve", self.file("")], 33, "empty")
        self.assert_refused(["solve", self.folder], 33, "directory")
        self.assert_refused(["solve", self.file(TEXT.split("(define (prob")[0])], 33, "no problem")
        self.assert_refused(["solve", self.file(bytes(range(256)))], 33, "error")
