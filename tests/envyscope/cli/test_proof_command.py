"""`envyscope run --proof`."""

import json

import pytest

from envyscope.cli import main


def test_each_step_gains_its_claims_only_when_asked(capsys):
    main(["run", "c2xpq-forced", "--json"])
    assert "proof" not in json.loads(capsys.readouterr().out)["steps"][0]
    main(["run", "c2xpq-forced", "--json", "--proof"])
    start, final = (step["proof"] for step in json.loads(capsys.readouterr().out)["steps"])
    assert [(line["holds"], line["uses"]) for line in start] == [(True, None)] * 3
    assert (list(final[0]), final[0]["holds"], final[0]["uses"]) == (["text", "holds", "uses"], False, "q")


def test_it_says_where_the_proof_fails_and_what_becomes_of_the_promise(capsys):
    main(["run", "c2xpq-forced", "--proof", "--final"])
    last = capsys.readouterr().out.splitlines()[-1]
    assert last.startswith("The proof first fails at step 1:")
    assert "The promise “(√2/2)-EFX” breaks." in last
    main(["run", "pqrax-printed", "--proof"])
    assert capsys.readouterr().out.endswith("The promise survives anyway.\n")


@pytest.mark.parametrize("flags", [[], ["--json"], ["--final"]])
def test_ctrl_c_during_the_proof_prints_the_steps_so_far(monkeypatch, capsys, flags):
    def interrupted(steps):
        if steps[0].index == 2:
            raise KeyboardInterrupt
        return iter(())

    monkeypatch.setattr("envyscope.cli.commands.run.failed_claims", interrupted)
    assert main(["run", "pqrax-all-rules", "--proof", *flags]) == 0
    out, err = capsys.readouterr()
    assert "The run was stopped at step 1." in err
    if "--json" in flags:
        assert [(step["index"], bool(step["proof"])) for step in json.loads(out)["steps"]] == [(0, True), (1, True)]
    else:
        assert "\n1. " in out and "✓" in out and "\n2. " not in out
