"""A slide's figure, from a line such as `@run example-1 steps=1-3` to what the deck's scripts draw."""

import shlex
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from engine import InputError
from engine.for_app.explaining import Focus, beats
from engine.for_app.numbers import parse_number
from engine.for_app.runs import OPENING
from engine.for_app.wording import quoted
from envyscope.learn import exploring, hands_on
from envyscope.learn.examples import RUN_OPTIONS, STATE_OPTIONS, Example
from envyscope.learn.pictures import named_picture
from envyscope.learn.reading_flags import without_reading_flags
from envyscope.player.board import new_board
from envyscope.player.playback import Playback
from envyscope.player.stage.display import Display
from envyscope.player.texts import Json
from envyscope.runs.scenario import Run

_PARTS = ("graph", "bars", "values")
_MOST_STEPS = 500
_SWITCHES = ("force", "best", "heights", "ranks", "slider")


def _parts(example: Example, usual: str) -> list[str]:
    parts = example.options.get("show", usual).split(",")
    if unknown := set(parts).difference(_PARTS):
        raise InputError(f"show takes {', '.join(_PARTS)}, but not {quoted(min(unknown))}")
    return parts


def _stage(example: Example) -> Json:
    options, step, parts = example.options, example.step, _parts(example, ",".join(_PARTS))
    display = Display.of(step.algorithm, [step]) if step else Display(beta=1, ranks=False)
    display = replace(display, ranks=display.ranks or "ranks" in options or "heights" in options)
    display = replace(display, beta=parse_number(options["beta"])) if "beta" in options else display
    focus = beats(step)[0].focus if step and example.is_before else None
    if "path" in options:
        path = tuple(map(example.agent, options["path"].split(",")))
        focus = Focus(path[0], path, edges=tuple(pairwise(path)))
    if "viewer" in options:
        focus = replace(focus or Focus(), viewer=example.agent(options["viewer"]))
    board = new_board(example.state, display, judged=False, whole=False, focus=focus)
    board["setup"] |= {"parts": parts, "byRank": "heights" in options, "betaSlider": "slider" in options}
    return dict(board)


def _span(text: str, what: str) -> tuple[str, str]:
    first, dash, last = text.partition("-")
    if not first or (dash and not last):
        raise InputError(f"{what} should look like 2 or 1-3")
    return first, last or first


def _playback(example: Example, first: int, last: int, proofs: bool = False, usual: str = "graph,bars") -> Json:
    playback = Playback(Run(example.scenario, example.steps_to(last)), proofs)
    setup = playback.outline(range(first, last + 1))
    setup |= {"byRank": "heights" in example.options, "parts": _parts(example, usual)}
    return {"outline": setup, "window": playback.window(first, last + 1)}


def _steps(example: Example) -> tuple[int, int]:
    """The first and the last to show."""
    if "steps" not in example.options:
        step = example.steps_to(_MOST_STEPS - 1)[-1]
        if not step.ending:
            example.remarks.append(f"Only the run's first {_MOST_STEPS} steps are shown. Choose others with steps=.")
        return 0, step.index
    first, last = (example.step_at(end).index for end in _span(example.options["steps"], "steps"))
    if first > last:
        raise InputError("the first of the steps comes after the last")
    if last - first >= _MOST_STEPS:
        raise InputError(f"a slide holds {_MOST_STEPS} steps at most, and these are steps {first} to {last}")
    return first, last


def _run(example: Example) -> Json:
    return _playback(example, *_steps(example))


def _predict(example: Example) -> Json:
    first, last = _steps(example)
    if example.steps_to(last)[-1].rule in OPENING:
        raise InputError("these steps only set up the start, so there is no rule to predict. Choose later ones")
    return _playback(example, first, last, usual=",".join(_PARTS))


def _proof(example: Example) -> Json:
    if (step := example.step) is None:
        raise InputError("it needs a step, as in step=1")
    playback = _playback(example, step.index, step.index, proofs=True)
    (frame,) = playback["window"]["frames"]
    count = len(frame["proof"])
    ends = _span(example.options.get("lines", f"1-{count}"), "lines")
    if (
        not all(end.isascii() and end.isdigit() and len(end) < 9 for end in ends)
        or not 1 <= int(ends[0]) <= int(ends[1]) <= count
    ):
        raise InputError(f"this step's proof has lines 1 to {count}")
    frame["proof"] = frame["proof"][int(ends[0]) - 1 : int(ends[1])]
    return playback


def _path(example: Example) -> Json:
    return hands_on.building_a_path(
        example.state, example.agent(example.options["to"]) if "to" in example.options else None
    )


def _offer(example: Example) -> Json:
    if "agent" not in example.options:
        raise InputError("it needs an agent, as in agent=3")
    return hands_on.sliding_an_offer(example.state, example.agent(example.options["agent"]))


def _what_if(example: Example) -> Json:
    return exploring.sliding_a_value(example, lambda variant, at: _playback(variant, at, at, usual="bars"))


def _hand(example: Example) -> Json:
    return exploring.making_a_step(example, _parts(example, "graph,values"))


#: Each kind of figure: the options that it takes, and how it is made. An `example` draws nothing.
_KINDS: dict[str, tuple[tuple[str, ...], Callable[[Example], Json | None]]] = {
    "example": (STATE_OPTIONS, lambda _: None),
    "stage": ((*STATE_OPTIONS, "show", "viewer", "path", "beta", "ranks", "heights", "slider"), _stage),
    "run": ((*RUN_OPTIONS, "steps", "heights", "show"), _run),
    "proof": ((*RUN_OPTIONS, "step", "lines", "heights", "show"), _proof),
    "predict": ((*RUN_OPTIONS, "steps", "show"), _predict),
    "move": (STATE_OPTIONS, lambda example: hands_on.moving_goods(example.state)),
    "path": ((*STATE_OPTIONS, "to"), _path),
    "offer": ((*STATE_OPTIONS, "agent"), _offer),
    "whatif": ((*RUN_OPTIONS, "agent", "good", "max", "step", "show"), _what_if),
    "map": (RUN_OPTIONS, exploring.mapping_all_runs),
    "hand": ((*RUN_OPTIONS, "step", "show"), _hand),
}
FIGURE_NAMES = (*_KINDS, "picture", "beta")


def figure_of(line: str, folder: Path) -> tuple[Example | None, Json | None]:
    """Files are looked for in `folder`."""
    kind, *words = split_words(line.removeprefix("@"))
    if kind == "beta" and not words:
        return None, {"kind": kind} | hands_on.sliding_beta()
    if kind == "picture":
        example, picture = named_picture(" ".join(words))
        return example, {"kind": kind} | picture
    if kind not in _KINDS:
        raise InputError(f"there is no figure {quoted(line)}. Choose from @{', @'.join(FIGURE_NAMES)} alone")
    words, reading = without_reading_flags(words)
    if not words:
        raise InputError(f"@{kind} needs a sample or a file, as in @{kind} example-1")
    known, make = _KINDS[kind]
    options = {name: value for name, _, value in (word.partition("=") for word in words[1:])}
    for name, value in options.items():
        if name not in known:
            raise InputError(f"@{kind} has no option {quoted(name)}. It takes {', '.join(known)}")
        if bool(value) == (name in _SWITCHES):
            raise InputError(f"{name} takes no value" if value else f"{name} needs a value, after an = sign")
    example = Example.named(words[0], options, folder, reading)
    _ = example.state  # a mistake in the options belongs to this line, and not to a number's
    figure = make(example)
    return example, figure and {"kind": kind} | figure


def split_words(text: str) -> list[str]:
    """A name with a space goes in double quotes."""
    words = shlex.shlex(text, posix=True)
    words.whitespace_split, words.commenters, words.quotes, words.escape = True, "", '"', ""
    try:
        return list(words)
    except ValueError:
        raise InputError("a quotation mark is not closed") from None
