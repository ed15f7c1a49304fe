"""The last file or text that was brought, so that it can be read again with other options."""

from dataclasses import dataclass, field, replace
from typing import Any
from weakref import WeakKeyDictionary

from engine import Instance
from envyscope.readers import ReadOptions
from envyscope.readers.reading import Reading
from envyscope.ui.instance.preview import preview
from envyscope.ui.work.launch import launch


@dataclass
class Attempt:
    """One reading of a file, or just the options if `data` is None. It keeps what the page shows, not the grid."""

    name: str = ""
    data: bytes | None = None
    options: ReadOptions = field(default_factory=ReadOptions)
    table: dict[str, Any] | None = None
    symbols: list[str] = field(default_factory=list)
    largest_sample: int | None = None

    def take(self, reading: Reading, refusal: str = "") -> None:
        self.table = preview(reading.proposal, self.options.transpose, refusal) if reading.proposal else None
        self.symbols, self.largest_sample = reading.symbols, reading.largest_sample

    def with_options(self, **changes: Any) -> "Attempt":
        return Attempt(self.name, self.data, replace(self.options, **changes))

    def with_file(self, name: str, data: bytes) -> "Attempt":
        """Options belong to one table. They carry over only if they were set in advance, or it is the same table."""
        return Attempt(name, data, self.options if self.data in (None, data) else ReadOptions())


class Brought:
    def __init__(self) -> None:
        self.attempt = Attempt()
        #: Whether a file or an instance has come since the page last chose its tab.
        self.is_new = False
        #: The attempt that gave each instance.
        self.origins: WeakKeyDictionary[Instance, Attempt] = WeakKeyDictionary()
        self._in_use: Instance | None = None
        if (given := launch()).reading:
            self.origins[given.scenario.instance] = first = Attempt(given.name, given.data, given.reading.options)
            first.take(given.reading)
            self.is_new = True

    def follow(self, instance: Instance) -> None:
        """After Undo, or the choice of another instance, goes back to the file and the options that gave it."""
        if instance is not self._in_use:
            self._in_use, self.attempt = instance, self.origins.get(instance, self.attempt)
