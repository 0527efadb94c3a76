"""Small seeded tasks of several kinds, which between them put every shortcut to work."""
import random
from fractions import Fraction

from model import Solution, Task

COST_MODELS = ["unit", "metric", "metric", "metric", "metric-plus-one", "zero"]
CHANCES = [[Fraction(1, 2)], [Fraction(4, 5)], [Fraction(1, 3), Fraction(2, 3)],
           [Fraction(1, 4), Fraction(1, 2)], [Fraction(1, 10), Fraction(9, 10)]]
MAX_STATES = 250


def chance(rng, branch):
    return ("probabilistic", *(part for p in rng.choice(CHANCES) for part in (p, branch())))


def cost(rng, free):
    return ("increase", ("total-cost",), rng.choice([0] * free + [0.25, 1, 1, 2, 3.5, 10]))


class Tangle:
    """Nested effects, quantifiers, and negative and disjunctive conditions."""
    objects = ["a", "b"]
    predicates = [("p",), ("q",), ("r",), ("s", "?x"), ("t", "?x"), ("fixed", "?x", "?y")]

    def __init__(self, rng):
        self.rng = rng
        self.free = rng.choice([0, 0, 4, 12])

    def atom(self, scope, static=False):
        name, *parameters = self.rng.choice(self.predicates[:None if static else -1])
        return (name, *(self.rng.choice(self.objects + 2 * scope) for _ in parameters))

    def literal(self, scope, static=False):
        atom = self.atom(scope, static)
        return atom if self.rng.random() < 0.62 else ("not", atom)

    def condition(self, scope, depth):
        kind = self.rng.choice(["literal"] * 7 + ["and", "or", "imply", "not", "forall", "exists",
                                                  "="])
        if depth == 0 or kind == "literal":
            return self.literal(scope, static=True)
        if kind == "=":
            return ("=", self.rng.choice(self.objects + scope), self.rng.choice(["a", *scope]))
        if kind in ("forall", "exists"):
            variable = f"?c{depth}"
            return (kind, (variable,), self.condition([*scope, variable], depth - 1))
        return (kind, *(self.condition(scope, depth - 1) for _ in range(1 if kind == "not" else 2)))

    def effect(self, scope, depth):
        kind = self.rng.choice(["literal", "literal", "and", "and", "when", "when", "chance",
                                "chance", "chance", "forall", "cost"])
        if depth == 0 or kind == "literal":
            return self.literal(scope)
        if kind == "and":
            return ("and", self.effect(scope, depth - 1), self.effect(scope, depth - 1))
        if kind == "when":
            return ("when", self.condition(scope, 2), self.effect(scope, depth - 1))
        if kind == "forall":
            return ("forall", (f"?e{depth}",), self.effect([*scope, f"?e{depth}"], depth - 1))
        if kind == "cost":
            return cost(self.rng, self.free)
        return chance(self.rng, lambda: self.effect(scope, depth - 1))

    def action(self, number):
        scope = ["?x", "?y"][:self.rng.choice([0, 0, 1, 1, 2])]
        conditions = (self.condition(scope, 2) for _ in range(self.rng.randint(0, 3)))
        effects = (self.effect(scope, 3) for _ in range(self.rng.choice([1, 2, 2, 3, 6])))
        return (f"act{number}", tuple(scope), ("and", *conditions),
                ("and", cost(self.rng, self.free), *effects))

    def parts(self):
        init = [self.atom([], static=True) for _ in range(self.rng.randint(1, 5))]
        if self.rng.random() < 0.3:
            init.append(chance(self.rng, lambda: self.atom([])))
        goal = [self.literal([]) for _ in range(self.rng.randint(2, 4))] + [self.condition([], 2)]
        actions = [self.action(number) for number in range(self.rng.randint(3, 7))]
        return self.objects, self.predicates, actions, ("and", *init), ("and", *goal)


class Tracks:
    """Independent tokens with mutex positions, detours, dead ends, and tools that can break.

    These have what pruning and pattern databases work on.
    """
    tools = [("tool0",), ("tool1",)]

    def __init__(self, rng):
        self.rng = rng
        self.free = rng.choice([0, 0, 0, 3])
        self.tokens = [f"k{i}" for i in range(rng.randint(2, 3))]
        self.length = rng.randint(3, 4)

    def move(self, token, start, end):
        here, rng = (f"at{start}", token), self.rng
        needs, go = [here], ("and", ("not", here), (f"at{end}", token))
        if rng.random() < 0.15:
            needs.append((f"at{rng.randrange(self.length)}", rng.choice(self.tokens)))
        if rng.random() < 0.35:
            needs.append(rng.choice(self.tools))
        if rng.random() < 0.05:
            needs.append(("not", rng.choice(self.tools)))
        if rng.random() < 0.35:
            mishap = rng.choice([("and",), ("not", rng.choice(self.tools)), ("not", here),
                                 ("and", ("not", here), ("at0", token))])
            go = ("probabilistic", Fraction(4, 5), go, Fraction(1, 5), mishap)
        return ("and", *needs), ("and", cost(rng, self.free), go)

    def parts(self):
        rng, last = self.rng, self.length - 1
        steps = [(token, at, at + 1) for token in self.tokens for at in range(last)]
        steps += [(rng.choice(self.tokens), *rng.sample(range(self.length + 1), 2))
                  for _ in range(rng.randint(0, 4))]
        actions = [(f"move{n}", (), *self.move(*step)) for n, step in enumerate(steps)]
        if rng.random() < 0.5:
            actions.append(("mend", (), ("and",), ("and", cost(rng, 0), *self.tools)))
        predicates = [(f"at{at}", "?k") for at in range(self.length + 1)] + self.tools
        starts = [("at0", token) for token in self.tokens]
        if rng.random() < 0.3:
            starts[0] = ("probabilistic", Fraction(1, 4), starts[0],
                         Fraction(3, 4), ("at1", self.tokens[0]))
        init = ("and", *self.tools, *starts)
        goal = ("and", *((f"at{last}", token) for token in self.tokens))
        return self.tokens, predicates, actions, init, goal


class Floors:
    """Rooms joined by moves that are often free, on floors that are left for good.

    The keys found on a floor open only its own doors, so many states become one on the next, and
    a policy can reach it both before erasing begins and after.
    """

    def __init__(self, rng):
        self.rng = rng
        self.free = rng.choice([0, 12, 40])
        self.floors = [[f"r{floor}{room}" for room in range(rng.randint(2, 3))]
                       for floor in range(rng.randint(2, 4))]

    def key(self, floor):
        return ("has", self.rng.choice(floor))

    def move(self, floor, start, ends, is_locked):
        def arrive():
            end = self.rng.choice(ends)
            found = [self.key(floor)] if self.rng.random() < 0.5 else []
            return ("and", ("not", ("in", start)), ("in", end), *found)

        needs = [("in", start), self.key(floor)][:1 + is_locked]
        go = chance(self.rng, arrive) if self.rng.random() < 0.6 else arrive()
        return ("and", *needs), ("and", cost(self.rng, self.free), go)

    def parts(self):
        moves = []
        for floor, below in zip(self.floors, [*self.floors[1:], ["out"] * 5 + ["pit"]]):
            for room in floor:
                moves += [self.move(floor, room, floor, False),
                          self.move(floor, room, floor + below, True),
                          self.move(floor, room, below, self.rng.random() < 0.5)]
        actions = [(f"move{n}", (), *move) for n, move in enumerate(moves)]
        rooms = [room for floor in self.floors for room in floor]
        return ([*rooms, "out", "pit"], [("in", "?r"), ("has", "?r")], actions,
                ("and", ("in", rooms[0])), ("and", ("in", "out")))


class Twins(Tangle):
    """Tangles in which no action and no goal names an object, so that objects are interchangeable.

    Some actions start a routine of free steps that leave nothing to decide.
    """
    objects = ["a", "b", "c"]
    predicates = [("p",), ("q",), ("s", "?x"), ("t", "?x"), ("link", "?x", "?y"), ("fixed", "?x")]

    def atom(self, scope, static=False):
        usable = [atom for atom in self.predicates[:None if static else -1]
                  if (scope or len(atom) == 1) and (len(atom) < 3 or self.rng.random() < 0.3)]
        name, *parameters = self.rng.choice(usable)
        return (name, *(self.rng.choice(scope) for _ in parameters))

    def condition(self, scope, depth):
        if self.rng.random() < 0.8:
            return self.literal(scope, static=True)
        return (self.rng.choice(["forall", "exists"]), ("?c",), self.literal([*scope, "?c"]))

    def action(self, number):
        scope = ["?x", "?y"][:self.rng.choice([1, 1, 2])]
        conditions = [self.condition(scope, 1) for _ in range(self.rng.randint(1, 2))]
        effects = [self.effect(scope, 2) for _ in range(self.rng.randint(1, 2))]
        if self.rng.random() < 0.25:
            effects += [("not", ("idle",)), ("busy",)]
        return (f"act{number}", tuple(scope), ("and", ("idle",), *conditions),
                ("and", cost(self.rng, self.free), *effects))

    def parts(self):
        rng = self.rng
        actions = [self.action(number) for number in range(rng.randint(3, 5))]
        actions += [("tidy", (), ("busy",),
                     ("and", ("not", ("busy",)), ("done",), self.literal([]))),
                    ("rest", (), ("done",), ("and", ("not", ("done",)), ("idle",)))]
        init = [("idle",),
                *(self.atom(self.objects, static=True) for _ in range(rng.randint(0, 3)))]
        goal = [(rng.choice(["forall", "exists"]), ("?g",), self.literal(["?g"])) for _ in range(2)]
        predicates = [*self.predicates, ("idle",), ("busy",), ("done",)]
        return self.objects, predicates, actions, ("and", *init), ("and", *goal)


class Deductions(Tangle):
    """Tangles whose conditions also read derived predicates: recursive, negated and plain ones."""
    derived = [("fed", "?x"), ("lit",), ("dark", "?x"), ("plain", "?x")]

    def __init__(self, rng):
        super().__init__(rng)
        self.readable = []
        feeds = ("exists", ("?y",), ("and", ("fed", "?y"), self.condition(["?x", "?y"], 1)))
        first = [(("fed", "?x"), self.condition(["?x"], 1)), (("fed", "?x"), feeds),
                 (("fed", "?x"), ("and", ("lit",), self.literal(["?x"]))),
                 (("lit",), (rng.choice(["forall", "exists"]), ("?y",),
                             ("and", ("fed", "?y"), self.literal(["?y"]))))]
        self.readable = self.derived[:2]
        spreads = ("exists", ("?y",), ("and", ("dark", "?y"), self.condition(["?x", "?y"], 1)))
        second = [(("dark", "?x"), ("or", ("not", ("fed", "?x")), spreads))]
        self.readable = self.derived[:3]
        self.strata = first, second, [(("plain", "?x"), self.condition(["?x"], 2))]
        self.readable = self.derived

    def atom(self, scope, static=False):
        if not (static and self.readable and self.rng.random() < 0.5):
            return super().atom(scope, static)
        name, *parameters = self.rng.choice(self.readable)
        return (name, *(self.rng.choice(self.objects + 2 * scope) for _ in parameters))

    def parts(self):
        objects, predicates, actions, init, goal = super().parts()
        derived = {name for name, *_ in self.derived}
        return (objects, predicates + self.derived, actions,
                tuple(part for part in init if part[0] not in derived),
                (*goal[:3], self.literal([], static=True), goal[-1]))


class Network:
    """Hosts that are taken for good, each by a few tries from its neighbours."""

    def __init__(self, rng):
        self.rng = rng
        self.free = rng.choice([0, 3])
        self.hosts = [f"h{i}" for i in range(rng.randint(4, 6))]

    def tries(self, number):
        rng, host = self.rng, self.hosts[number]
        gains = [("own", host)] + [("own", rng.choice(self.hosts))] * (rng.random() < 0.15)
        losses = [("not", ("open", rng.choice(self.hosts)))] * (rng.random() < 0.15)
        effect = ("and", cost(rng, self.free), ("not", ("open", host)), *losses,
                  chance(rng, lambda: ("and", *gains)) if rng.random() < 0.3 else
                  ("probabilistic", Fraction(7, 10), ("and", *gains)))
        sources = {rng.choice(self.hosts[max(0, number - 2):number + 2]) for _ in range(3)}
        return [(("and", ("own", source), ("open", host)), effect) for source in sorted(sources)]

    def parts(self):
        moves = [move for number in range(1, len(self.hosts)) for move in self.tries(number)]
        init = [("own", self.hosts[0]), *(("open", host) for host in self.hosts)]
        goal = [("own", self.hosts[-1]), ("own", self.rng.choice(self.hosts))]
        return (self.hosts, [("own", "?h"), ("open", "?h")],
                [(f"try{n}", (), *move) for n, move in enumerate(moves)],
                ("and", *init), ("and", *goal))


class Errands:
    """Errands that are begun and then finished by retries. Some disturb each other meanwhile.

    A runner may have a fact for being idle, which always holds between errands.
    """

    def __init__(self, rng):
        self.rng = rng
        self.free = rng.choice([0, 3])
        self.runners = ["a", "b"]
        self.marked = self.runners[:rng.randint(0, 2)]

    def errand(self, name, runner, start, end):
        rng, begun = self.rng, (name, runner)
        other = (f"at{rng.randrange(3)}", rng.choice(self.runners))
        begin_needs, end_needs = ([other] * (rng.random() < 0.2) for _ in range(2))
        side_effects = [rng.choice([("lamp",), ("not", ("lamp",))])] * (rng.random() < 0.3)
        idle = [("idle", runner)] * (runner in self.marked)
        finish = ("and", ("not", begun), (f"at{end}", runner), *idle, *side_effects)
        rival = [(f"abandon-{name}", (), begun,
                  ("and", cost(rng, self.free), ("not", begun), (f"at{start}", runner), *idle))]
        return [*rival * (rng.random() < 0.15),
                (f"begin-{name}", (), ("and", (f"at{start}", runner), *idle, *begin_needs),
                 ("and", cost(rng, self.free),
                  ("probabilistic", rng.choice([1, Fraction(1, 2)]),
                   ("and", *(("not", fact) for fact in [(f"at{start}", runner), *idle]), begun)))),
                (f"end-{name}", (), ("and", begun, *end_needs),
                 ("and", cost(rng, self.free), ("probabilistic", rng.choice(CHANCES)[0], finish)))]

    def parts(self):
        rng = self.rng
        trips = [(runner, at, at + 1) for runner in self.runners for at in range(2)]
        trips += [(rng.choice(self.runners), *rng.sample(range(3), 2)) for _ in range(2)]
        actions = [action for n, trip in enumerate(trips)
                   for action in self.errand(f"go{n}", *trip)]
        predicates = [("lamp",), ("idle", "?r"), *((f"at{at}", "?r") for at in range(3)),
                      *((f"go{n}", "?r") for n in range(len(trips)))]
        goal = [("at2", "a"), rng.choice([("at2", "b"), ("at1", "b"), ("lamp",)])]
        start = [("at0", "a"), ("at0", "b"), *(("idle", runner) for runner in self.marked)]
        return self.runners, predicates, actions, ("and", *start), ("and", *goal)


class Ring:
    """Places in a ring, which may be turned but not mirrored, with something to do at each."""

    def __init__(self, rng):
        self.rng = rng
        self.free = rng.choice([0, 3])
        self.places = [f"r{i}" for i in range(rng.randint(3, 5))]

    def parts(self):
        rng = self.rng
        here = ("and", ("at", "?x"), ("next", "?x", "?y"))
        mishap = rng.choice([("and",), ("not", ("done", "?y")), ("done", "?y"),
                             ("not", ("at", "?x"))])
        actions = [("step", ("?x", "?y"), here,
                    ("and", cost(rng, self.free), ("not", ("at", "?x")), ("at", "?y"))),
                   ("work", ("?x", "?y"), here,
                    ("and", cost(rng, self.free),
                     ("probabilistic", Fraction(4, 5), ("done", "?x"), Fraction(1, 5), mishap)))]
        links = [("next", a, b) for a, b in zip(self.places, [*self.places[1:], self.places[0]])]
        return (self.places, [("at", "?x"), ("done", "?x"), ("next", "?x", "?y")], actions,
                ("and", ("at", "r0"), *links), ("and", *(("done", at) for at in self.places)))


class Gauges(Tangle):
    """Tangles with `oneof` and numeric state, bounded by comparisons, by facts, or not at all.

    Levels add up within an outcome. The gear is set or scaled, at most once by an action.
    """
    predicates = [("p",), ("q",), ("s", "?x"), ("fixed", "?x", "?y")]
    functions = [("level", "?x"), ("gear",), ("size", "?x")]
    amounts = [1, 1, 1, 2, Fraction(1, 2), Fraction(1, 3)]

    def __init__(self, rng):
        super().__init__(rng)
        self.strata = ([(("high", "?x"), self.comparison(["?x"]))],)

    def function(self, name, scope):
        return (name, self.rng.choice(self.objects + 4 * scope))

    def amount(self, scope):
        return self.rng.choice([*self.amounts, ("gear",), self.function("size", scope)])

    def comparison(self, scope):
        level = self.function("level", scope)
        left = self.rng.choice([level, level, ("gear",), ("+", level, ("gear",)),
                                ("-", ("level", "a"), ("level", "b"))])
        return (self.rng.choice(["<", "<=", "=", ">=", ">"]), left, self.amount(scope))

    def condition(self, scope, depth):
        if self.rng.random() < 0.1:
            return self.function("high", scope)
        if self.rng.random() < 0.3:
            return self.comparison(scope)
        return super().condition(scope, depth)

    def effect(self, scope, depth):
        rng, level, draw = self.rng, self.function("level", scope), self.rng.random()
        if draw < 0.2:
            verb, limit = rng.choice([("increase", ("<", level, 2)), ("decrease", (">", level, 0))])
            return ("when", limit, (verb, level, self.amount(scope)))
        if draw < 0.25:
            token = self.function("s", scope)
            was, turns, verb = rng.choice([(("not", token), token, "increase"),
                                           (token, ("not", token), "decrease")])
            return ("when", was, ("and", turns, (verb, level, 1)))
        if draw < 0.3:
            return ("increase", ("total-cost",), ("*", level, level))
        if depth and draw < 0.4:
            return ("oneof", *(self.effect(scope, depth - 1) for _ in range(rng.randint(1, 3))))
        if depth and draw < 0.45:
            return ("probabilistic", ("/", ("gear",), 2), self.effect(scope, depth - 1))
        return super().effect(scope, min(depth, 2))

    def action(self, number):
        name, scope, condition, effect = super().action(number)
        shift = self.rng.choice([("and",), ("assign", ("gear",), self.rng.choice([0, 1, 2])),
                                 ("when", ("<=", ("gear",), 1), ("scale-up", ("gear",), 2)),
                                 ("when", (">", ("gear",), 1), ("scale-down", ("gear",), 2))])
        return name, scope, condition, (*effect[:5], shift)

    def parts(self):
        objects, predicates, actions, init, goal = super().parts()
        values = [("=", (name, thing), self.rng.choice(choices)) for thing in objects
                  for name, choices in [("level", [0, 1]), ("size", [1, 1, Fraction(1, 2)])]]
        gears = [("=", ("gear",), gear) for gear in self.rng.sample([0, 1, 2], 2)]
        return (objects, [*predicates, ("high", "?x")], actions[:4],
                (*init, *values, self.rng.choice([gears[0], ("oneof", *gears)])),
                (*goal[:2], self.comparison([]), goal[-1]))


class Haulage:
    """Vans that may stray, and parcels that ride in them: what matters is where both are."""

    def __init__(self, rng):
        self.rng = rng
        self.places = [f"p{n}" for n in range(3)]
        self.vans, self.parcels = rng.choice([(["v0"], ["k0", "k1"]), (["v0", "v1"], ["k0"])])

    def change(self, old, new, other, *needs):
        go, stray = (("and", ("not", old), end) for end in (new, other))
        if self.rng.random() < 0.4:
            go = ("probabilistic", Fraction(3, 4), go, Fraction(1, 8), stray)
        return ("and", old, *needs), ("and", cost(self.rng, 0), go)

    def parts(self):
        rng, moves = self.rng, []
        for van in self.vans:
            for here in self.places:
                moves += [self.change(("at", van, here), ("at", van, there),
                                      ("at", van, rng.choice(self.places)))
                          for there in self.places if there != here and rng.random() < 0.8]
                for parcel in self.parcels:
                    ends = [("at", parcel, here), ("in", parcel, van)]
                    moves += [self.change(*way, ("at", parcel, "p0"), ("at", van, here))
                              for way in (ends, ends[::-1])]
        init, goal = ([("at", thing, rng.choice(self.places)) for thing in things]
                      for things in (self.vans + self.parcels, self.parcels))
        return ([*self.places, *self.vans, *self.parcels], [("at", "?a", "?b"), ("in", "?a", "?b")],
                [(f"move{n}", (), *move) for n, move in enumerate(moves)],
                ("and", *init), ("and", *goal))


KINDS = [Tangle, Tracks, Twins, Floors, Errands, Tangle, Tracks, Twins, Network, Ring, Deductions]


def solved_task(seed, kinds=KINDS):
    """The first task of this seed that is neither trivial nor large, with its solution."""
    rng = random.Random(seed)
    while True:
        model = rng.choice(COST_MODELS)
        penalty = 1 if model == "zero" else rng.choice([12, 60, 500, 500])
        kind = kinds[seed % len(kinds)](rng)
        task = Task(*kind.parts(), model, penalty, strata=getattr(kind, "strata", ()),
                    functions=getattr(kind, "functions", ()))
        try:
            solution = Solution(task, MAX_STATES)
        except OverflowError:
            continue
        worthwhile = 0 < solution.value < penalty or rng.random() < 0.03
        if 4 <= len(solution.graph) <= MAX_STATES and worthwhile:
            return solution
