"""What `envyscope search` prints."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from engine import Instance, State, Verdict, fairness, pareto_optimal
from engine.for_app.numbers import exact_text, full_text
from engine.for_app.searches import Bundles, Survey, bundles_text, own_values, values_text

_MOST_LISTED = 20


def questions(start: State) -> list[Verdict]:
    report = fairness(start)
    return [report.efx, report.weak_efx, report.orientation, pareto_optimal(start)]


class Report(NamedTuple):
    instance: Instance
    start: State | None
    survey: Survey
    complete: bool
    #: About the start.
    verdicts: list[Verdict]

    def lines(self) -> Iterator[str]:
        survey = self.survey
        if survey.done < 1:
            yield f"Stopped at about {survey.done:.0%}. The counts and the best cover only what was searched."
        yield f"{survey.efx:,} of the {survey.total:,} {'complete ' * self.complete}allocations are {survey.sought}."
        if survey.efx <= _MOST_LISTED:
            yield from (f"  {self._shown(bundles)}" for bundles in survey.examples)
        if survey.best_for_poorest and survey.best_nash:
            yield f"Best for the poorest agent: {self._shown(survey.best_for_poorest)}"
            yield f"Best Nash welfare: {self._shown(survey.best_nash)}"
        yield survey.alpha_sentence
        if survey.best_for_alpha and survey.best_alpha != 1:
            yield f"  {self._shown(survey.best_for_alpha)}"
        if self.start:
            yield f"\nThe start: {self._shown(self.start.bundles)}"
            for verdict in self.verdicts:
                yield f"  {'✓' if verdict else '✗'} {verdict.name}. {verdict.witness or ''}".rstrip()
            yield (
                f"  Of those {survey.efx:,}, {survey.nobody_worse_off:,} leave nobody worse off, "
                f"and {survey.dominating:,} dominate it."
            )

    def as_json(self) -> dict[str, Any]:
        survey, compared = self.survey, self.start is not None
        return {
            "total": survey.total,
            "done": survey.done,
            "complete": self.complete,
            "weak": survey.weak,
            "alpha": full_text(survey.alpha),
            "ef2x": survey.ef2x,
            "only": survey.only,
            "efx": survey.efx,
            "nobody_worse_off": survey.nobody_worse_off if compared else None,
            "dominating": survey.dominating if compared else None,
            "best_for_poorest": survey.best_for_poorest and self._allocation(survey.best_for_poorest),
            "best_nash": survey.best_nash and self._allocation(survey.best_nash),
            "best_alpha": None if survey.best_alpha is None else exact_text(survey.best_alpha),
            "best_for_alpha": survey.best_for_alpha and self._allocation(survey.best_for_alpha),
            "best_alpha_done": survey.best_alpha_done,
            "examples": list(map(self._allocation, survey.examples)),
            "start": self.start
            and self._allocation(self.start.bundles) | {"checks": list(map(self._check, self.verdicts))},
        }

    def _shown(self, bundles: Bundles) -> str:
        return f"{bundles_text(self.instance, bundles)}, worth {values_text(self.instance, bundles)}"

    def _allocation(self, bundles: Bundles) -> dict[str, Any]:
        values = list(map(exact_text, own_values(self.instance, bundles)))
        return {"bundles": State(self.instance, bundles).named(), "values": values}

    def _check(self, verdict: Verdict) -> dict[str, Any]:
        witness = verdict.witness
        better = (
            {"beaten_by": self._allocation(witness.facts["bundles"])} if witness and "bundles" in witness.facts else {}
        )
        return {"name": verdict.name, "holds": verdict.holds, "witness": witness and str(witness)} | better
