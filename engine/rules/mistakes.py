"""Says where a plug-in's own code or words went wrong. A mistake says nothing of the run."""

from engine.allocations.state import State
from engine.errors import mistake
from engine.instances.wording import Place, Typo, Witness


class Mistake(Witness):
    """Stands where the witness of a check, a claim or a miss would have been."""

    def __init__(self, state: State, lead: str, error: Exception, culprit: object = None) -> None:
        """`culprit` is the function that was asked. It is the place of an error that arose from its answer."""
        super().__init__(state, "{lead:text} {error:text}.", lead=lead, error=_placed(error, culprit).rstrip("."))


def _placed(error: Exception, culprit: object) -> str:
    if isinstance(error, Typo):
        return f"KeyError at {error}"
    code = getattr(culprit, "__code__", None)
    return mistake(error, Place(code.co_filename, code.co_firstlineno) if code else "")
