"""What the Hunt page remembers: its forms, and its one job."""

from collections.abc import Callable, Container
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from engine import InputError
from envyscope.ui.tasks.job import Job
from envyscope.ui.tasks.task import Status
from envyscope.ui.widgets.text import error


@dataclass
class Memory:
    job: Job[Any] | None = None
    #: Which form started the job, and what it asked in words.
    mode: str = ""
    asked: str = ""
    #: The forms' last values, from which they are rebuilt after a visit to another page.
    form: dict[str, Any] = field(default_factory=dict)
    #: A ready question has filled in the form, which should now act as if its button was clicked.
    due: bool = False

    @property
    def busy(self) -> bool:
        return bool(self.job and self.job.running)

    def kept(self, name: str, default: object, options: Container[Any] | None = None) -> dict[str, Any]:
        """The widget's key, with its last value put back."""
        key = f"hunt-{name}"
        value = st.session_state.get(key, self.form.get(name, default))
        self.form[name] = st.session_state[key] = value if options is None or value in options else default
        return {"key": key}

    def fill_in(self, values: dict[str, Any]) -> None:
        for name, value in values.items():
            self.form[name] = st.session_state[f"hunt-{name}"] = value
        self.due = True

    def clicked(self, label: str) -> bool:
        due, self.due = self.due, False
        return (st.button(label, type="primary", disabled=self.busy) or due) and not self.busy

    def begin(
        self,
        asked: str,
        seconds: int,
        status: Callable[[Any], tuple[float, str, str]],
        task: Callable[..., Any],
        *arguments: Any,
    ) -> None:
        def describe(latest: Any) -> Status:
            spent, text, _ = status(latest)
            return Status(text or "Starting…", spent / seconds)

        try:
            self.job = Job(task, *arguments, describe=describe)
        except InputError as refusal:
            error(refusal)
            return
        self.mode, self.asked = self.form["mode"], asked
        st.rerun()  # so that the button shows as off
