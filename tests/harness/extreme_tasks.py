"""Seeded tasks with probabilities from 1e-12, costs from 1e-9 to 1e9 and penalties to 1e15."""
import random
from fractions import Fraction

from exact import ExactSolution
from model import Task


class Extremes:
    """Moves between numbered places. The last is the goal, and nothing leads out of the pit."""

    def __init__(self, rng):
        self.rng = rng
        self.free = rng.choice([0, 0.3, 0.8])
        self.exponents = rng.choice([[-9], [0], [9], [-9, 0], range(-9, 10)])
        self.rarest = rng.choice([1, 4, 12, 12])
        self.moves = []

    def cost(self):
        if self.rng.random() < self.free:
            return 0
        return self.rng.randint(1, 9) * Fraction(10) ** self.rng.choice(self.exponents)

    def chance(self):
        rare = Fraction(self.rng.choice([1, 1, 3]), 10 ** self.rng.randint(1, self.rarest))
        return self.rng.choice([rare, rare, 1 - rare, Fraction(1, 2)])

    def move(self, start, *ends, chance=None):
        """Each end but the last takes its chance of what the earlier ones left."""
        effect = go(start, ends[-1])
        for end in ends[-2::-1]:
            p = chance or self.chance()
            effect = ("probabilistic", p, go(start, end), 1 - p, effect)
        needs = [("at", f"s{start}")]
        if self.rng.random() < 0.1:
            needs.append(("tool",))
        if self.rng.random() < 0.1:
            effect = ("and", effect, ("probabilistic", self.chance(), ("not", ("tool",))))
        paying = ("increase", ("total-cost",), self.cost())
        self.moves.append((("and", *needs), ("and", paying, effect)))

    def tangle(self, last, count):
        for _ in range(count):
            self.move(self.rng.randrange(last),
                      *self.rng.sample([*range(last + 1), "pit"], self.rng.randint(1, 3)))

    def retries(self, last):
        """A miss stays put, or falls back: to the start, or to where an inner cycle begins."""
        fall = self.rng.choice([lambda at: at, lambda at: 0, lambda at: at - at % 3])
        chance = self.rng.choice([None, self.chance()])
        for at in range(last):
            risk = ["pit"] if self.rng.random() < 0.15 else []
            self.move(at, at + 1, *risk, fall(at), chance=chance)

    def gambles(self, last):
        for at in self.rng.sample(range(last), self.rng.randint(0, last)):
            self.move(at, last, "pit", chance=self.rng.choice([None, Fraction(1, 2)]))

    def parts(self):
        last = self.rng.randint(2, 8)
        if self.rng.random() < 0.6:
            self.retries(last)
            self.gambles(last)
            self.tangle(last, self.rng.randint(0, 2))
        else:
            self.tangle(last, self.rng.randint(last, 3 * last))
        actions = [(f"move{n}", (), *move) for n, move in enumerate(self.moves)]
        return ([f"s{at}" for at in [*range(last + 1), "pit"]], [("at", "?s"), ("tool",)], actions,
                ("and", ("at", "s0"), ("tool",)), ("and", ("at", f"s{last}")))


class Vanishing(Extremes):
    """Probabilities from 1e-300. No outcome has less, but a path through a few has far less."""

    def chance(self):
        rare = Fraction(1, 10 ** self.rng.choice([1, 20, 100, 150, 200, 300]))
        return self.rng.choice([rare, rare, 1 - rare, Fraction(1, 2)])

    def move(self, start, *ends, chance=None):
        left, branches = 1, []
        for end in ends[:-1]:
            branches += [(chance or self.chance()) / (len(ends) - 1), go(start, end)]
            left -= branches[-2]
        effect = ("probabilistic", *branches, left, go(start, ends[-1]))
        paying = ("increase", ("total-cost",), self.cost())
        self.moves.append((("at", f"s{start}"), ("and", paying, effect)))


def go(start, end):
    return ("and", ("not", ("at", f"s{start}")), ("at", f"s{end}"))


def extreme_task(seed, kind=Extremes):
    rng = random.Random(seed)
    model = rng.choice(["metric", "metric", "zero"])
    penalty = 1 if model == "zero" else 10 ** rng.choice([0, 3, 7, 12, 15, 15])
    return ExactSolution(Task(*kind(rng).parts(), model, Fraction(penalty), Fraction))
