"""How the command ends."""

EXIT_OK = 0
EXIT_RUNS_FAILED = 1
EXIT_REFUSED = 2
EXIT_UNFINISHED = 3


class Refusal(Exception):
    """Something that the user can put right. The message names the place and the cause."""
