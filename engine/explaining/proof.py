"""A step's part of its algorithm's proof, checked with that step's numbers. A run works out none of it unasked."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from engine.allocations.fairness import Verdict
from engine.allocations.move import Move
from engine.allocations.state import State
from engine.errors import RanksUndefined
from engine.exact.goods import Goods
from engine.explaining.arithmetic import arithmetic
from engine.instances import classes
from engine.instances.wording import Witness, as_witness
from engine.opening import claims as opening_claims
from engine.opening.steps import EMPTY_START, MATCHED_START
from engine.rules.algorithm import Check, Potential
from engine.rules.claims import STUCK, Assumption, Claim, Finding, Shows
from engine.rules.focus import Focus
from engine.rules.guarantees import blame
from engine.rules.mistakes import Mistake
from engine.running.step import Step
from engine.running.verdicts import invariants, promise, start_verdicts

NEEDS = {
    "q": classes.Q_AT_MOST_1,
    "p": classes.P_AT_MOST_2,
    "restricted": classes.RESTRICTED_ADDITIVE,
    "subadditive": classes.SUBADDITIVE,
    "strict": classes.STRICTLY_MONOTONE,
}


@dataclass(frozen=True, repr=False)
class ProofLine:
    """True if the claim holds."""

    statement: str
    holds: bool
    shows: Shows
    uses: Assumption | None
    _numbers: Witness | None
    _step: Step
    #: The claim itself raised, so it says nothing of the run.
    faulty: bool = False
    #: False for an invariant or a promise that stands in for claims.
    is_claim: bool = False

    def __bool__(self) -> bool:
        return self.holds

    def __repr__(self) -> str:
        return f"<{'✓' if self.holds else '✗'} {self.text}>"

    @property
    def text(self) -> str:
        """The general statement, and then this step's numbers."""
        return f"{self.statement} {self.numbers()}".strip()

    @property
    def assumption(self) -> str:
        need = NEEDS.get(self.uses or "")
        return need.name if need else "a start that meets the invariants" if self.uses == "start" else ""

    def numbers(self, exact: bool = False) -> str:
        """For a claim that fails for want of an assumption, they say so."""
        if self._numbers is None:
            return ""
        if not self.wants_assumption:
            return self._numbers.sentence(exact, self._step.state)
        return (
            f"The proof uses {self.assumption} here, but {self._numbers.as_clause().sentence(exact, self._step.state)}"
        )

    @property
    def wants_assumption(self) -> bool:
        """Whether it fails, and the assumption that it uses is false."""
        need = NEEDS.get(self.uses or "")
        if self.holds or self.faulty:
            return False
        return self.uses == "start" or bool(need and need.failure(self._step.state.instance))

    @property
    def state(self) -> State:
        """The one that its numbers are read from."""
        return self._step.before if self._numbers and self._numbers.where is self._step.before else self._step.state

    @property
    def focus(self) -> Focus:
        return focus_of(self.state, self._numbers)


def focus_of(state: State, witness: Witness | None) -> Focus:
    """What to light in its state, read from the names of the witness's facts."""
    facts = witness.facts if witness else {}

    def indices(count: int, *names: str) -> list[int]:
        given = (facts.get(name, ()) for name in names)
        listed = [each for fact in given for each in (fact if isinstance(fact, Iterable) else [fact])]
        return [each for each in listed if type(each) is int and 0 <= each < count]

    count = len(state.bundles)
    agents, pair = indices(count, "agent", "other", "agents", "path", "cycle"), indices(count, "agent", "other")
    goods = Goods(indices(len(state.instance.goods), "good", "goods"))
    links = list(pairwise(indices(count, "path", "cycle") or pair))
    in_the_run = set(state.active)
    edges = [
        (one, other) for one, other in links if one != other and {one, other} <= in_the_run and state.worths[other][one]
    ]
    if len(pair) == 2 and not goods:
        goods = state.bundles[pair[1]]
    return Focus(next(iter(agents), None), tuple(dict.fromkeys(agents)), goods, tuple(edges))


def proof(step: Step) -> list[ProofLine]:
    """The claims about a step, in the order of the argument. Where there are none, each invariant's tightest case.

    >>> from engine import run
    >>> start, shift, final = run([[4, 6, 0, 0, 0], [0, 9, 12, 0, 0], [0, 0, 20, 7, 6]], "c2xpq")
    >>> all(proof(shift)), proof(shift)[1].text.split(". ")[-1]
    (True, '3/2 × 4/3 × 13/20 = 13/10 > 1.')
    """
    algorithm, claims = step.algorithm, step.algorithm.claims
    if step.rule == "start" and step.applied not in (MATCHED_START, EMPTY_START):
        lines = [_as_line(step, verdict, "invariant", "start") for verdict in start_verdicts(algorithm, step.state)]
    else:
        opening = opening_claims.CLAIMS if step.applied is not EMPTY_START else ()
        own = list(_checked(step, claims if step.before.active else (), step.rule, step.before, step.move))
        lines = [*_checked(step, opening, step.rule, step.before, step.move), *own]
        if not own and not (claims and lines):
            lines += _verdict_lines(step)
    if step.ending and step.ending.outcome == "stuck" and step.state.active:
        lines += _checked(step, claims, STUCK, step.state, Move({}))
    return lines


def failed_claims(steps: Iterable[Step]) -> Iterator[tuple[Step, ProofLine]]:
    """Each step's first. A claim with a mistake in it has not failed."""
    for step in steps:
        for line in proof(step):
            if not line.holds and not line.faulty:
                yield step, line
                break


def _checked(step: Step, claims: Iterable[Claim], rule: str, before: State, move: Move) -> Iterator[ProofLine]:
    for claim in claims:
        if rule not in claim.rules:
            continue
        try:
            if (finding := claim.test(before, move, step.state)) is None:
                continue
            holds, numbers = finding
            if isinstance(numbers, Witness):
                numbers.sentence(after=step.state)
            else:
                numbers = as_witness(before, numbers)
        except RanksUndefined as undefined:
            state = before if before.why_no_ranks else step.state
            holds, numbers = False, blame(state, state.why_no_ranks or undefined)
        except Exception as error:  # a plug-in's claim, or a move that is nothing like the rule's
            holds, numbers = False, Mistake(before, "It cannot be checked:", error, claim.test)
        faulty = isinstance(numbers, Mistake)
        yield ProofLine(claim.statement, bool(holds), claim.shows, claim.uses, numbers, step, faulty, is_claim=True)


def _verdict_lines(step: Step) -> list[ProofLine]:
    return [
        *(_as_line(step, verdict, "invariant") for verdict in invariants(step)),
        *(_as_line(step, verdict, "promise") for verdict in promise(step)),
    ]


def _as_line(step: Step, verdict: Verdict, shows: Shows, uses: Assumption | None = None) -> ProofLine:
    numbers, check = verdict.witness, verdict.check
    closest = check.closest if isinstance(check, Check) and not verdict.before_final else None
    if verdict.holds and not numbers and closest and step.state.active:
        numbers = _closest_case(closest, step)
    if isinstance(check, Potential):
        worked = (f"{line}." for line in arithmetic(step) if line.change != "→")
        shows, numbers = "potential", numbers or Witness(step.state, "{worked:text}", worked=" ".join(worked))
    return ProofLine(f"{verdict.name}.", verdict.holds, shows, uses, numbers, step, isinstance(numbers, Mistake))


def _closest_case(closest: Callable[[State], Finding], step: Step) -> Witness | None:
    try:
        numbers = closest(step.state)[1]
        numbers.sentence(after=step.state)
    except RanksUndefined:
        return None
    except Exception as error:  # a plug-in's code
        return Mistake(step.state, "It holds, but its “closest” raised", error, closest)
    return numbers
