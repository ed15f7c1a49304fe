"""The verdict on all runs, in a few sentences. If the map is incomplete, every figure is worded as a bound."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.allocations.fairness import alpha_of, worst_strong_envy
from engine.exact.numbers import Number, short_text
from engine.exploring.parts import Broken
from engine.instances.wording import count_text, listing
from engine.rules.algorithm import Algorithm, Rule
from engine.running.step import Step

_COUNTED_IN_FULL = 10**15
_WHAT_BREAKS = {
    "stuck": "gets stuck",
    "raised": "meets a rule that raises an error",
    "loop": "can go round for ever",
    "invariant": "breaks an invariant",
    "promise": "breaks the promise",
    "claim": "breaks a claim of the proof",
}


class Findings(NamedTuple):
    algorithm: Algorithm
    complete: bool
    why_incomplete: str
    runs: int | None
    #: Of each end, ascending.
    alphas: Sequence[Number]
    broken: Sequence[Broken]
    #: How many checks themselves raised.
    faulty: int
    with_proof: bool
    #: The rules in which a choice settles whether the end is EFX.
    deciders: Sequence[Rule]


class Headline(NamedTuple):
    """Each part is one or more sentences, or empty."""

    counts: str
    verdict: str
    fairness: str
    choice: str

    def __str__(self) -> str:
        return " ".join(filter(None, self))


def fairness_text(alpha: Number) -> str:
    """`EFX`, or `6/7-EFX`."""
    return "EFX" if alpha == 1 else f"{short_text(alpha)}-EFX"


def headline(found: Findings, last: Step | None, whose: str) -> Headline:
    """`last` is the last step of the run on screen, and `whose` is what to call that run."""
    return Headline(_counts(found), _verdict(found), _fairness(found, last, whose), _choice(found))


def _counts(found: Findings) -> str:
    ends = count_text(len(found.alphas), "end")
    if found.runs is None:
        counted = f"Endlessly many legal runs, {'' if found.complete else 'at least '}{ends}."
    else:
        many = found.runs >= _COUNTED_IN_FULL
        runs = f"{short_text(found.runs)} legal runs" if many else count_text(found.runs, "legal run")
        counted = f"{runs}, {ends}." if found.complete else f"At least {runs} and {ends}."
        if not found.runs:
            counted = "No legal run reaches an end." if found.complete else "No end has been reached."
    return counted if found.complete else f"{counted} The map is incomplete: {found.why_incomplete}."


def _verdict(found: Findings) -> str:
    algorithm = found.algorithm
    if found.broken:
        kinds = list(dict.fromkeys(each.kind for each in found.broken))
        others = f" Some run also {listing([_WHAT_BREAKS[kind] for kind in kinds[1:]])}." * (len(kinds) > 1)
        return f"A legal run {_WHAT_BREAKS[kinds[0]]}, at step {found.broken[0].step:,}.{others}"
    if found.faulty:
        return f"{count_text(found.faulty, 'check')} raised an error and could not be judged. No other is seen to fail."
    if not found.complete:
        return "Nothing breaks in the part that was searched."
    kept = {
        "the invariants": algorithm.invariants or algorithm.potential,
        "the promise": algorithm.promise or algorithm.promise_before_final,
        "the proof's claims": found.with_proof and algorithm.claims,
    }
    names, (subject, s) = [name for name in kept if kept[name]], ("It", "s") if found.runs == 1 else ("All", "")
    return f"{subject} keep{s} {listing(names)}." if names else "The algorithm states no invariant or promise to check."


def _fairness(found: Findings, last: Step | None, whose: str) -> str:
    own = ""
    if last is not None:
        finished = last.rule == "final"
        own = f"{whose} ends {fairness_text(alpha_of(worst_strong_envy(last.state)))}" if finished else ""
        own = own or f"{whose} does not finish"
    if not found.alphas:
        return f"{own}." if own else ""
    worst, best = fairness_text(found.alphas[0]), fairness_text(found.alphas[-1])
    if not found.complete and found.alphas[0] == 1:
        spread = "every end found is EFX, but the worst may not be"
    elif not found.complete:
        spread = f"the worst ends {worst} or worse, and the best {best}{' or better' * (found.alphas[-1] < 1)}"
    elif found.alphas[0] == found.alphas[-1]:
        spread = f"{'the end' if len(found.alphas) == 1 else 'every end'} is {worst}"
        if last is not None and own == f"{whose} ends {worst}":
            own = ""
    else:
        spread = f"the best ends {best}, and the worst {worst}"
    return f"{own}; {spread}." if own else f"{spread[0].upper()}{spread[1:]}."


def _choice(found: Findings) -> str:
    if not found.complete or not found.deciders:
        return ""
    choices = ("of starting matching" if rule.id == "start" else f"in {rule.mention()}" for rule in found.deciders)
    return f"Whether the end is EFX is decided by the choice {' or '.join(choices)}."
