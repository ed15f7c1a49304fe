"""The tables that an exported page carries."""

from envyscope import samples
from envyscope.player.offline import offline_run
from envyscope.runs.scenario import Run


def test_a_run_from_a_given_start_has_its_tables():
    run = Run.of(samples()["cxxra-given-start"])
    tables = offline_run(run)["tables"]
    assert (len(tables["path"]), tables["states"][0]["tooEarly"]) == (len(run.steps), [])
