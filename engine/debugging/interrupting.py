"""Finds out where another thread is in a plug-in's code, and stops it there."""

import ctypes
import sys
import time
from collections.abc import Callable
from pathlib import Path
from threading import Thread
from threading import enumerate as all_threads
from types import CodeType, FrameType

from engine.registry.plugin_file import SOURCE
from engine.rules.algorithm import Rule
from engine.running.successors import AT_WORK

_POLL_SECONDS = 0.2


class NoAnswer(Exception):
    def __str__(self) -> str:
        return "it did not return, and was stopped"


def interrupt(thread: Thread, error: type[BaseException]) -> None:
    """Raises `error` in the thread at its next line of Python. One that waits in C is not woken."""
    if thread.is_alive():
        ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread.ident or 0), ctypes.py_object(error))


def _frames(thread: Thread) -> list[FrameType]:
    """Outermost first."""
    frames, frame = [], sys._current_frames().get(thread.ident or 0)
    while frame:
        frames.append(frame)
        frame = frame.f_back
    return frames[::-1]


def rule_at_work(thread: Thread) -> tuple[Rule, str] | None:
    """The rule that a run is waiting for, and its innermost line if it is a plug-in's, as in " at mine.py, line 7"."""
    rule = AT_WORK.get(thread.ident or 0)
    own = [frame for frame in _frames(thread) if SOURCE in frame.f_globals]
    place = f" at {Path(own[-1].f_code.co_filename).name}, line {own[-1].f_lineno}" if own else ""
    return (rule, place) if rule else None


def watch_for_hangs(is_watched: Callable[[Thread], bool], patience: float) -> None:
    """For ever: raises `NoAnswer` in a watched thread that stays in one call of a plug-in. Code that has hung once
    gets no second wait."""
    since: dict[FrameType, float] = {}
    hung: set[CodeType] = set()
    while True:
        time.sleep(_POLL_SECONDS)
        now, earlier, since = time.monotonic(), since, {}
        for thread in filter(is_watched, all_threads()):
            if call := next((frame for frame in _frames(thread) if SOURCE in frame.f_globals), None):
                since[call] = earlier.get(call, now)
                if now - since[call] > (0 if call.f_code in hung else patience):
                    hung |= {call.f_code} if call.f_code.co_name != "<module>" else set()
                    interrupt(thread, NoAnswer)
