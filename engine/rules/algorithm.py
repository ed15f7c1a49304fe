"""What an algorithm is made of. An algorithm is data, and one loop runs them all."""

from __future__ import annotations

import dataclasses
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, NamedTuple

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.errors import InputError, mistake, quoted
from engine.exact.numbers import Extended, Number, Surd, Threshold
from engine.exact.on_demand import OnDemand
from engine.instances.classes import Need, need_named
from engine.instances.instance import Instance
from engine.instances.wording import Place, Witness, as_witness
from engine.rules.claims import Claim, Finding
from engine.rules.focus import Pair, Reasons
from engine.rules.parameters import Maker, read_parameters, setting_text

Moves = Callable[[State], Iterable[Move]]
Test = Callable[[State], Witness | None]

USUAL_DEFAULT = "the poorest agent, then the most valuable good, then the lowest index"
OPENING = ("set-aside", "start")


class OwnReasons(NamedTuple):
    """Says why a rule applies. It is true only of the `moves` that it was written for, and stands in for `because`."""

    tell: Reasons
    moves: Moves
    because: str


@dataclass(frozen=True)
class Rule:
    #: `"repair"`, `"final"`, or the rule's number.
    id: str
    #: The rule in plain words.
    summary: str
    #: Its legal moves from a state, the default first. It applies when there is one.
    moves: Moves
    #: A template (see `engine.instances.wording`) that explains a move from its facts.
    because: str = ""
    #: Why the rule does not apply to a state, by its closest miss.
    miss: Callable[[State], Witness] | None = None
    #: How a free choice is settled.
    default: str = USUAL_DEFAULT
    #: Once a rule of a later phase has fired, this one is not tried. It is 1 unless given, except that the final step,
    #: and a repair that names no phase, have None and belong to every phase.
    phase: int | None = None
    #: Set by `explained_by`. A copy of the rule with other moves or another sentence loses them.
    reasons: OwnReasons | None = field(default=None, compare=False, repr=False)
    #: The moves of which `default` was said, and what was said. A copy of the rule carries them along.
    default_of: tuple[Moves, str] | None = field(default=None, compare=False, repr=False)
    #: Where it was made, which is where to look for a typo in `because`.
    place: Place = field(init=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        maker = sys._getframe(2)
        while maker.f_back and maker.f_code.co_filename in (__file__, dataclasses.__file__):
            maker = maker.f_back
        object.__setattr__(self, "place", Place(maker.f_code.co_filename, maker.f_lineno))
        if self.reasons and (self.reasons.moves, self.reasons.because) != (self.moves, self.because):
            object.__setattr__(self, "reasons", None)
        if self.default_of is None or self.default_of[1] != self.default:
            object.__setattr__(self, "default_of", (self.moves, self.default))
        if self.phase is not None and (type(self.phase) is not int or self.phase < 1):
            raise InputError(f"The phase of {self.mention()} should be a whole number from 1, not {self.phase!r}.")
        if self.id == "final" or (self.phase is None and self.id != "repair"):
            object.__setattr__(self, "phase", None if self.id == "final" else 1)

    @property
    def stated_default(self) -> str:
        """How a free choice is settled. Empty if nobody has said so of these moves: then it is just the first."""
        is_ours = str(getattr(self.moves, "__module__", "")).partition(".")[0] == "engine"
        is_stated = self.default_of == (self.moves, self.default) and (is_ours or self.default != USUAL_DEFAULT)
        return self.default if is_stated else ""

    def explained_by(self, reasons: Reasons) -> Rule:
        """The same rule, with the stage's own account of why it applies."""
        return replace(self, reasons=OwnReasons(reasons, self.moves, self.because))

    def __repr__(self) -> str:
        return f"<{self.label}: {self.summary}>"

    @property
    def label(self) -> str:
        named = {"set-aside": "Set aside", "start": "Start", "repair": "Repair", "final": "Final step"}
        return named.get(self.id, f"Rule {self.id}")

    def mention(self, article: str = "the") -> str:
        """Its name within a sentence: "Rule 2", or "the repair"."""
        named = {"set-aside": "setting aside", "start": "start", "repair": "repair", "final": "final step"}
        return f"{article} {named[self.id]}" if self.id in named else self.label


def rule(
    id: str,
    summary: str,
    *,
    because: str = "",
    miss: Callable[[State], Witness] | None = None,
    default: str = USUAL_DEFAULT,
    phase: int | None = None,
) -> Callable[[Moves], Rule]:
    """Makes a `Rule` of a generator of moves."""
    return lambda moves: Rule(id, summary, moves, because, miss, default, phase)


@dataclass(frozen=True)
class Check:
    """An invariant or a promise about one state. `test` returns a witness of failure, or None."""

    name: str
    test: Test
    #: An invariant that is only due once no repair is.
    after_repairs: bool = False
    #: Says what was reached, when the check holds.
    reached: Test | None = None
    #: Its tightest case, for an algorithm with no claims.
    closest: Callable[[State], Finding] | None = None


@dataclass(frozen=True)
class StepCheck:
    """An invariant that compares the states before and after a step."""

    name: str
    test: Callable[[State, State], Witness | None]


@dataclass(frozen=True)
class Potential:
    """A tuple that every rule must raise, in lexicographic order."""

    name: str
    of: Callable[[State], tuple[Extended, ...]]
    #: The names of its parts, if there is a fixed number.
    parts: tuple[str, ...] = ()
    #: Whether a repair may leave it as it was.
    weak_repairs: bool = False


@rule("final", "Nothing moves.", because="No rule applies, so the run ends as it is.")
def keep_everything(state: State) -> Iterable[Move]:
    yield Move({})


@dataclass(frozen=True, kw_only=True)
class Algorithm:
    id: str
    name: str
    #: Tried in this order. A repair, if there is one, comes first.
    rules: tuple[Rule, ...]
    final: Rule = keep_everything
    #: Where it comes from.
    source: str = ""
    #: A warning that must go wherever the algorithm is named.
    caveat: str = ""
    #: Its class. A plug-in gives names, as `need_named` takes them, or `Check`s of an instance. All become `Need`s.
    needs: tuple[Any, ...] = ()
    #: The stage draws `G_β`. No rule reads it.
    beta: Threshold = 1
    #: Its own picture: edges to draw in place of `G_β`, lines on an agent's bars, and labels on goods.
    graph: Callable[[State], Iterable[Pair]] | None = None
    lines: Callable[[State, int], Mapping[str, Threshold]] | None = None
    marks: Callable[[State], Mapping[int, str]] | None = None
    #: Its own goals for hunts, by name. Each gives a number for the steps of a run.
    goals: Mapping[str, Callable[[Any], object]] = field(default_factory=dict, compare=False)
    #: The values of its parameters, and what makes it at others. Both are set by `made_by`.
    parameters: Mapping[str, Number] = field(default_factory=dict, hash=False)
    maker: Maker | None = field(default=None, compare=False)
    potential: Potential | None = None
    invariants: tuple[Check | StepCheck, ...] = ()
    #: Checked after the final step.
    promise: tuple[Check, ...] = ()
    #: Checked on the state that the final step begins from.
    promise_before_final: tuple[Check, ...] = ()
    #: Whether the standard start is empty bundles rather than the best matching.
    starts_empty: bool = False
    #: What a given start must meet besides the invariants.
    start_conditions: tuple[Check, ...] = ()
    #: The memo that the start sets, and a label for the agents in it if it holds agents.
    first_memo: Callable[[State], Iterable[int]] | None = None
    memo_label: str = ""
    #: Whether to try the final step before the rules.
    final_first: bool = False
    #: The least that an agent still in the run can end with. It decides whether a start may have agents who left.
    assured: Callable[[State, int], Number] | None = None
    #: Its proof, in the order of the argument.
    claims: tuple[Claim, ...] = ()
    #: Whether the stage shows ranks. It also does if a plug-in's rule or sentence is seen to ask for them.
    uses_ranks: bool = False
    #: A rank that the rules compare with.
    rank_mark: Surd | None = None
    #: Whether a proof covers these very rules. Runs of any other algorithm are marked as unguaranteed.
    proved: bool = False
    #: Whether rules were switched off or reordered.
    altered: bool = False

    def __post_init__(self) -> None:
        given: Any = self.needs
        listed = given if isinstance(given, tuple | list) else [given]
        object.__setattr__(self, "needs", tuple(map(_as_need, listed)))

    def __repr__(self) -> str:
        return f"<Algorithm {self.id}: {self.name}, with the rules {', '.join(rule.id for rule in self.agenda)}>"

    def objection(self, instance: Instance) -> tuple[Need, Witness] | None:
        """The first need that the instance fails, with a witness."""
        return next(((need, witness) for need in self.needs if (witness := need.failure(instance))), None)

    @property
    def title(self) -> str:
        """Its name, with the values of its parameters."""
        return self.name + f" ({setting_text(self.parameters)})" * bool(self.parameters)

    def with_parameters(self, /, **values: object) -> Algorithm:
        """The same algorithm at other values of its parameters. Rules that were switched off or moved stay so."""
        setting = read_parameters(self.name, self.parameters, values)
        if self.maker is None or setting == self.parameters:
            return self
        other: Algorithm = replace(self.maker.make(setting), id=self.id, parameters=setting, maker=self.maker)
        return other.with_rules([rule.id for rule in self.rules]) if self.altered else other

    def with_rules(self, order: Sequence[str]) -> Algorithm:
        """The same algorithm with only these rules, tried in this order."""
        known = {rule.id: rule for rule in self.rules}
        for id in order:
            if id not in known or order.count(id) > 1:
                raise InputError(f"{self.name} has the rules {', '.join(known)}, each once, but not {quoted(id)}.")
        if list(order) == list(known):
            return self
        return replace(self, rules=tuple(known[id] for id in order), proved=False, altered=True)

    @OnDemand
    def agenda(self) -> tuple[Rule, ...]:
        """The rules and the final step, in the order in which the loop tries them."""
        return (self.final, *self.rules) if self.final_first else (*self.rules, self.final)

    def agenda_in(self, phase: int) -> tuple[Rule, ...]:
        """Those of the agenda that are still tried in this phase."""
        return self.agenda if phase == 1 else tuple(rule for rule in self.agenda if (rule.phase or phase) >= phase)

    @property
    def repair(self) -> Rule | None:
        return next((rule for rule in self.rules if rule.id == "repair"), None)


def made_by(function: Callable[..., object], vet: Callable[[Algorithm], Algorithm] = lambda each: each) -> Algorithm:
    """What the function returns by default, knowing how to make itself at other values of the parameters."""
    maker = Maker(function, partial(_as_algorithm, vet))
    usual: Algorithm = maker.make(maker.defaults)
    return replace(usual, parameters=maker.defaults, maker=maker)


def _as_algorithm(vet: Callable[[Algorithm], Algorithm], answer: object) -> Algorithm:
    if not isinstance(answer, Algorithm):
        raise InputError(f"The function that makes the algorithm returned {type(answer).__name__}, not an Algorithm.")
    return vet(answer)


def _as_need(given: object) -> Need:
    if isinstance(given, Need):
        return given
    if isinstance(given, Check):
        return Need(given.name, partial(_own_failure, given.test), is_own=True)
    return need_named(str(given))


def _own_failure(test: Callable[[Any], object], instance: Instance) -> Witness | None:
    """A test that raises cannot vouch for the instance."""
    try:
        return as_witness(instance, test(instance))
    except Exception as error:  # a plug-in's code
        code = getattr(test, "__code__", None)
        why = mistake(error, Place(code.co_filename, code.co_firstlineno) if code else "")
        return Witness(instance, "Its test raised {why:text}.", why=why)
