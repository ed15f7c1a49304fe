"""Work that can be stopped behaves alike in the script, on a thread and in a process."""

import threading

import pytest

from engine import InputError
from envyscope import samples
from envyscope.formats.instance_file import encode_instance
from envyscope.ui.tasks.job import Job
from envyscope.ui.tasks.searches import search_task
from envyscope.ui.tasks.task import InThread, Loop

KINDS = {
    "loop": lambda *given: Loop(lambda _: search_task(*given)),
    "thread": lambda *given: InThread(lambda: search_task(*given), "Searching"),
    "process": lambda *given: Job(search_task, *given),
}


@pytest.mark.parametrize("make", KINDS.values(), ids=KINDS)
def test_a_task_gives_its_result_or_raises_its_error(make):
    file = encode_instance(samples()["example-1"])
    assert make(file, True, [], {}).finish(lambda _: None).efx == 20
    with pytest.raises(InputError, match="values"):
        make({}, True, [], {}).finish(lambda _: None)


def test_stop_ends_a_thread_that_never_reports():
    began = threading.Event()

    def for_ever():
        while True:
            began.set()

    task = InThread(for_ever, "Spinning")
    assert began.wait(30)
    with pytest.raises(InputError, match="Stopped"):
        task.finish(lambda status: status.text.startswith("Spinning") and task.stop())
    assert not task.running
