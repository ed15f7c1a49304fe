"""The header's menu: whether the work is kept, its forks and notes, the download, and forgetting it."""

from dataclasses import dataclass, field

import streamlit as st

from engine.for_app.numbers import exact_text
from engine.for_app.wording import count_text
from envyscope.runs.scenario import Scenario
from envyscope.sources.link import encode_link
from envyscope.ui.keeping.all_work import AllWork
from envyscope.ui.keeping.archive import write_archive
from envyscope.ui.keeping.restoring import OutdatedLink
from envyscope.ui.keeping.session import Keeping
from envyscope.ui.widgets import components
from envyscope.ui.widgets.text import plain
from envyscope.ui.work.half_made import HalfMade
from envyscope.ui.work.workspace import Workspace

_TROUBLES = {
    "full": "This browser's storage is full",
    "refused": "This browser refuses to store anything for Envyscope",
    "newer": "This browser holds the work of a newer Envyscope, which is left as it is",
}
_NO_LINK = "A link can no longer hold this run. To share it, choose Trace under Share."
_OUTDATED = "The link that you opened holds notes that you have since deleted or reworded."


@dataclass
class _Told:
    """What has been announced, and the last run that a link could hold."""

    warnings: list[str] = field(default_factory=list)
    linked: str = ""
    of_the_link: bool = False


def show(work: Workspace) -> None:
    keeping, unlinked = work.part(Keeping), _is_unlinked(work)
    warnings = _warnings(keeping)
    _announce(work, warnings, unlinked)
    state = "not being kept" if keeping.trouble else "partly unreadable" if warnings else ""
    state = state or ("too large for a link" if unlinked else "")
    label, icon = f"Your work{f': {state}' if state else ''}", ":material/warning:" if warnings else None
    if (menu := st.popover(label, icon=icon, type="tertiary", key="work-menu", on_change="rerun")).open:
        with menu, st.container(width=420):
            for warning in warnings:
                st.warning(warning)
            if not keeping.trouble:
                st.markdown("Your instances, forks, notes and board are kept in this browser, and nowhere else.")
            if unlinked:
                st.info(_NO_LINK)
            _outdated_link(work)
            _marked_runs(work)
            _half_made(work)
            _actions(work, keeping)


def _is_unlinked(work: Workspace) -> bool:
    if work.page != "step_through" or work.playback is None:
        return False
    scenario = work.playback.run.scenario
    return work.remember("link", scenario, lambda: encode_link(scenario)) is None


def _warnings(keeping: Keeping) -> list[str]:
    warnings = []
    if keeping.trouble:
        warnings.append(f"{_TROUBLES[keeping.trouble]}, so new work ends with this tab. Download it under Your work.")
    if keeping.unread:
        reasons = " ".join(list(dict.fromkeys(keeping.unread.values()))[:3])
        warnings.append(plain(f"Some of your kept work could not be read, and is left as it is. {reasons}"))
    return warnings


def _announce(work: Workspace, warnings: list[str], unlinked: bool) -> None:
    told = work.part(_Told)
    news = [warning for warning in warnings if warning not in told.warnings]
    if unlinked and told.linked == work.run_id:
        news.append(_NO_LINK)
    if work.part(OutdatedLink).run and not told.of_the_link:
        told.of_the_link = True
        news.append(f"{_OUTDATED} You can bring them back under Your work.")
    if work.dropped:
        titles = ", ".join(dict.fromkeys(f"“{scenario.title or 'untitled'}”" for scenario in work.dropped))
        news.append(plain(f"To make room, your oldest work is no longer kept: {titles}."))
    for text in news:
        st.toast(text, duration="long")
    told.warnings, told.linked, work.dropped = warnings, "" if unlinked else work.run_id, []


def _marked_runs(work: Workspace) -> None:
    def reopen(run: Scenario) -> None:
        st.session_state["work-menu"] = False
        work.open(run, "step_through")

    if runs := list(work.marked)[::-1]:
        st.markdown("**Forks and notes**")
        with st.container(height=220 if len(runs) > 5 else "content", border=False, gap=None):
            for at, run in enumerate(runs):
                key = f"marked-{at}-{id(run)}"
                st.button(plain(_describe(run)), key=key, type="tertiary", on_click=reopen, args=(run,))


def _half_made(work: Workspace) -> None:
    def resume(edit: HalfMade) -> None:
        st.session_state["work-menu"] = False
        work.half_made.add(edit)
        work.open(work.scenario if edit.is_on(work.scenario) else edit.on, "instance")

    if edits := list(work.half_made)[::-1]:
        st.markdown("**Unfinished edits**")
        with st.container(height=130 if len(edits) > 3 else "content", border=False, gap=None):
            for edit in edits:
                label = plain(edit.draft["title"] or "Untitled")
                st.button(label, key=f"marked-edit-{id(edit)}", type="tertiary", on_click=resume, args=(edit,))


def _outdated_link(work: Workspace) -> None:
    link = work.part(OutdatedLink)

    def bring_back(run: Scenario) -> None:
        st.session_state["work-menu"], link.run = False, None
        work.dropped += work.marked.bring(run)
        work.open(run, "step_through")

    if link.run:
        st.info(_OUTDATED)
        st.button("Bring back the link's notes", on_click=bring_back, args=(link.run,))


def _describe(run: Scenario) -> str:
    marks = [
        run.moves and ("trace" if run.ending else f"forked at step {len(run.moves) - 1}"),
        run.rules is not None and "changed rules",
        *(f"{name} = {exact_text(value)}" for name, value in run.parameters.items()),
        run.notes and count_text(len(run.notes), "note"),
    ]
    return f"{run.title or 'Untitled'} · {run.unaltered().name}: {', '.join(str(mark) for mark in marks if mark)}"


def _actions(work: Workspace, keeping: Keeping) -> None:
    def archive() -> bytes:
        return write_archive(AllWork.gathered(work, keeping.everything))

    # Streamlit drops a file that is to be made on the click if another rerun ends first, but keeps one that is made.
    if keeping.is_downloading:
        keeping.archive, keeping.is_downloading = archive(), False
    st.caption("The download holds the work of every tab. To restore it in any browser, upload it on Instance.")
    with st.container(horizontal=True):
        components.download("Download it all", "save-work", keeping.archive or archive, "envyscope-work.zip")
        asked = st.button("Forget it all…")
    if asked or keeping.forget:
        st.warning("This erases your work from this browser and its open tabs, for good. Its history still has links.")
        st.button("Erase my work", type="primary", on_click=setattr, args=(keeping, "forget", True))
