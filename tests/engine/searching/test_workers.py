"""Where searches run: in processes of their own, on a cluster, and on executors that keep them waiting."""

import os
import subprocess
import sys
import threading
import time
from concurrent.futures import Executor, Future, ThreadPoolExecutor

import psutil
import pytest
from examples import ROOT

from engine import InputError, all_algorithms, dead_end, hunt, load_plugin
from engine.searching import workers
from envyscope.ui.tasks import job
from envyscope.ui.tasks.searches import hunt_task

HERE = os.environ | {"PYTHONPATH": str(ROOT)}


class Deaf(Executor):
    """A cluster that never gets round to us."""

    def __init__(self):
        self.futures = []

    def submit(self, *_):
        self.futures.append(Future())
        return self.futures[-1]


def has_a_find(so_far):
    return so_far.values is not None


def test_a_script_needs_no_main_guard_and_its_workers_end_when_it_is_killed(tmp_path):
    (tmp_path / "script.py").write_text(
        "import multiprocessing, engine\n"
        "multiprocessing.set_start_method('spawn')\n"
        "engine.hunt('pqrax', seconds=600, jobs=2, progress=lambda so_far: so_far.runs and print('ran', flush=True))\n"
    )
    command = [sys.executable, tmp_path / "script.py"]
    with subprocess.Popen(command, env=HERE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as script:
        try:
            assert script.stdout.readline().strip() == b"ran"
            children = psutil.Process(script.pid).children(recursive=True)
        finally:
            script.kill()
        script.stdout.read()  # which returns when the last process that inherited the pipe has ended
    assert len(children) >= 2


@pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="This system has no CPU affinity.")
def test_the_default_jobs_heed_affinity():
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(allowed)})
    try:
        with workers.open_workers(Deaf(), None, 1) as opened:
            assert opened.jobs == 1
    finally:
        os.sched_setaffinity(0, allowed)


def test_windows_gets_no_more_processes_than_it_allows(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    assert [workers.own_processes(jobs) for jobs in (8, 200)] == [8, 61]


@pytest.mark.parametrize(("search", "says"), [(hunt, "nothing was tried"), (dead_end, "starting or busy")])
def test_a_busy_cluster_is_not_waited_for_and_is_not_taken_for_an_answer(search, says, monkeypatch):
    first, executor = "pqrax" if search is hunt else "additive", Deaf()
    assert says in str(search(first, seconds=600, executor=executor, progress=lambda _: True))
    monkeypatch.setattr(workers, "_LEAST_PATIENCE", 0)
    assert says in str(search(first, seconds=0.01, executor=executor))
    assert {future.cancelled() for future in executor.futures} == {True}


def test_a_cold_start_takes_nothing_from_the_time_limit(monkeypatch):
    clock, ready = [0.0], threading.Event()
    monkeypatch.setattr(workers, "monotonic", lambda: clock[0])
    with ThreadPoolExecutor(1, initializer=ready.wait) as executor, workers.open_workers(executor, 1, 2) as opened:
        clock[0], opened.report = 4.0, ready.set
        opened.warm_up(int)
        opened.check()
        assert opened.elapsed == 0


def test_a_worker_that_fails_is_one_message():
    with (
        workers.open_workers(None, 1, 60, thread_will_do=True) as opened,
        pytest.raises(InputError, match="A worker failed"),
    ):
        opened.warm_up(lambda: 1 / 0)


def test_a_killed_worker_costs_no_find():
    others = set(psutil.Process().children())

    def kill_a_worker(so_far):
        ours = [each for each in set(psutil.Process().children()) - others if "LokyProcess" in str(each.cmdline())]
        if has_a_find(so_far) and len(ours) == 2:
            ours[0].kill()

    result = hunt("c2xra", "worst-alpha", seconds=600, jobs=2, progress=kill_a_worker)
    assert result.steps and "A worker failed" in result.stopped and result.stopped in str(result)


def test_an_interrupted_hunt_does_not_say_that_it_found_nothing():
    def interrupt(so_far):
        if so_far.runs:
            raise KeyboardInterrupt

    assert str(hunt("c2xra", seconds=600, jobs=1, progress=interrupt)).startswith("The search was stopped. It had no")


def test_no_thread_outlives_the_workers_to_leak_their_semaphores():
    before = set(threading.enumerate())
    with workers.open_workers(None, 2, 60) as opened:
        opened.warm_up(int)
        for _ in range(2):
            opened.submit(time.sleep, 600)
        blocked = opened.submit(len, bytes(10**6))  # more than a pipe holds
        while not blocked.running():
            time.sleep(0.01)
    assert set(threading.enumerate()) <= before


def test_hunts_and_dead_ends_run_on_dask():
    distributed = pytest.importorskip("distributed")
    algorithm = load_plugin(ROOT / "docs/greedy_plugin.py")
    local = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": {"dashboard": False}}
    with (
        distributed.LocalCluster(n_workers=1, threads_per_worker=2, **local) as cluster,
        distributed.Client(cluster) as client,
    ):
        shared = {"executor": client.get_executor(), "jobs": 2, "seconds": 300}
        found = hunt(algorithm, "broken-promise", progress=has_a_find, **shared)
        assert dead_end("additive", (3, 5), **shared).answer == "none"
    assert found.values == hunt(algorithm, "broken-promise", progress=has_a_find, jobs=1, seconds=300).values
    assert found.steps[-1].state.pool


def test_a_closed_tabs_hunt_gives_up_its_slot(monkeypatch):
    freed = threading.Semaphore(1)
    monkeypatch.setattr(job, "_places", freed)
    monkeypatch.setattr(job, "_presence", lambda: lambda: False)
    monkeypatch.setattr(job, "ABSENCE_SECONDS", -1)
    abandoned = job.Job(hunt_task, "pqrax", None, None, {"seconds": 600, "jobs": 1}, all_algorithms()["pqrax"])
    assert freed.acquire(timeout=120)
    assert (abandoned.running, abandoned.error) == (False, "")
