"""The lecture's pictures, by the names that `@picture` takes. Each has its own example, which the engine runs."""

from engine import InputError
from engine.for_app.wording import quoted
from envyscope.learn.examples import Example
from envyscope.learn.pictures import c2xpq, c2xra, cxxra, pqrax, story
from envyscope.player.texts import Json
from envyscope.runs.scenario import Scenario

PICTURES = story.PICTURES | cxxra.PICTURES | c2xra.PICTURES | c2xpq.PICTURES | pqrax.PICTURES


def named_picture(name: str) -> tuple[Example, Json]:
    """The example is the allocation with which the picture opens."""
    if name not in PICTURES:
        raise InputError(f"there is no picture {quoted(name)}. Choose from {', '.join(PICTURES)}")
    picture = PICTURES[name]()
    return Example(Scenario(picture.state.instance, start=picture.state), {}), picture.encoded()
