"""A step's proof as the Proof tab receives it, and where a run's proof first fails."""

from engine import Step, promise, proof
from engine.for_app.explaining import ProofLine
from engine.for_app.runs import first_failure
from envyscope.player import texts
from envyscope.player.protocol.frames import ProofLineData
from envyscope.player.stage.display import Display
from envyscope.player.stage.focus import encode_focus

#: A claim may speak of every pair of agents. Unasked, proofs are worked out for this many pairs in a whole run.
MOST_PAIRS = 1_000_000
HEADINGS = {
    "setting": "To begin with",
    "potential": "To show: the potential rises",
    "invariant": "To show: the invariants hold",
    "promise": "To show: the promise holds",
}


def proof_lines(step: Step, display: Display, with_viewpoints: bool) -> list[ProofLineData]:
    return [
        {
            "statement": line.statement,
            "numbers": texts.both(line.numbers),
            "holds": line.holds,
            "faulty": line.faulty,
            "shows": line.shows,
            "heading": HEADINGS[line.shows],
            "uses": line.assumption,
            "isAfter": line.state is step.state,
            "focus": encode_focus(line.state, line.focus, display, with_viewpoints),
        }
        for line in proof(step)
    ]


def fate_of_the_promise(last: Step, failed: bool) -> str:
    """For a run that no proof covers, in which some claim has `failed` or none has."""
    if last.rule != "final":
        return "The run does not finish."
    if not (verdicts := promise(last)):
        return ""
    if (broken := first_failure(verdicts)) is not None:
        return f"The promise “{broken.name}” breaks. {broken.witness}"
    if (unknown := next((verdict for verdict in verdicts if not verdict.holds), None)) is not None:
        return f"The promise “{unknown.name}” cannot be judged. {unknown.witness}"
    return "The promise survives anyway." if failed else "The promise holds."


def failure_line(step: Step, line: ProofLine, last: Step) -> str:
    return f"The proof first fails at step {step.index}: {line.text} {fate_of_the_promise(last, failed=True)}".strip()
