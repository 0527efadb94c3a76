"""Where --policy and --dot go."""
import json
import os
import socket

from program import FERRY, ProgramTest, report, run

EARLIER = "earlier lines\n"


class Outputs(ProgramTest):
    def test_standard_output_keeps_what_comes_before_and_after(self):
        log, link = self.folder / "log", self.folder / "link"
        link.symlink_to("/dev/stdout")
        for path in ("/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", link, log):
            for mode in "aw":
                with self.subTest(path=str(path), mode=mode), log.open(mode) as stream:
                    stream.truncate(0)
                    stream.write(EARLIER)
                    stream.flush()
                    done = run("solve", FERRY, "--policy", path, "--dot", path, stdout=stream)
                    self.assertEqual(done.returncode, 0, done.stderr)
                    self.assertRegex(log.read_text(),
                                     f"(?s)^{EARLIER}{{.*cgilao-policy.*digraph.*Status +solved")

    def test_other_descriptors_are_added_to(self):
        for folder in ("/dev/fd", f"/proc/{os.getpid()}/fd"):
            log = self.file(EARLIER, "log")
            with log.open("a") as stream:
                report("solve", FERRY, "--policy", f"{folder}/{stream.fileno()}",
                       pass_fds=[stream.fileno()])
            self.assertRegex(log.read_text(), f"(?s)^{EARLIER}{{.*cgilao-policy")

    def test_a_socket_is_written(self):
        ours, theirs = socket.socketpair()
        with ours, ours.makefile() as stream:
            with theirs:
                report("solve", FERRY, "--policy", f"/dev/fd/{theirs.fileno()}",
                       pass_fds=[theirs.fileno()])
            self.assertEqual(json.load(stream)["format"], "cgilao-policy")

    def test_a_named_pipe_stays_one(self):
        pipe = self.folder / "pipe"
        os.mkfifo(pipe)
        with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)) as stream:
            report("solve", FERRY, "--policy", pipe)
            self.assertEqual(json.load(stream)["format"], "cgilao-policy")
        self.assertTrue(pipe.is_fifo())

    def test_a_descriptor_that_is_not_open_for_writing_is_refused(self):
        notes = self.file(EARLIER, "notes")
        with notes.open() as stream:
            for path in ("/dev/stdin", "/dev/fd/99"):
                self.assert_refused(["solve", FERRY, "--policy", path], 32, path, stdin=stream)
        self.assertEqual(notes.read_text(), EARLIER)

    def test_links_and_permissions_stay(self):
        link, policy = self.folder / "link", self.folder / "policy.json"
        link.symlink_to(policy.name)
        report("solve", FERRY, "--policy", link)
        policy.chmod(0o600)
        report("solve", FERRY, "--policy", link)
        self.assertTrue(link.is_symlink())
        self.assertEqual(policy.stat().st_mode & 0o777, 0o600)

    def test_a_circle_of_links_is_refused(self):
        link = self.folder / "link"
        link.symlink_to(link.name)
        self.assert_refused(["solve", FERRY, "--policy", link], 32, "symbolic links")

    def test_a_repeated_action_is_numbered_among_all_actions(self):
        task = self.file("""(define (domain d) (:predicates (a) (b) (c) (ready) (never))
            (:derived (ready) (b))
            (:action go :effect (a))
            (:action wait :precondition (never) :effect (c))
            (:action GO :precondition (a) :effect (b))
            (:action go :precondition (ready) :effect (c)))
            (define (problem p) (:domain d) (:goal (c)))""")
        policy = self.folder / "policy.json"
        report("solve", task, "--policy", policy)
        self.assertEqual([rule["action"] for rule in json.loads(policy.read_text())["rules"]],
                         ["(go)", "(go,3)", "(go,4)"])
