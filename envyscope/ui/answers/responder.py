"""The one object that answers the player."""

from dataclasses import replace
from functools import singledispatchmethod

from engine import InputError
from envyscope.player.by_hand import judge_by_hand, judged
from envyscope.player.code import code_at
from envyscope.player.playback import Playback
from envyscope.player.protocol import messages
from envyscope.player.protocol.replies import Delivery, NewRun, Reply
from envyscope.runs.rule_order import with_rule_changed
from envyscope.runs.scenario import Run, Scenario
from envyscope.runs.what_if import changeable_agents
from envyscope.sources.catalogue import find_sample, sample_after
from envyscope.sources.link import TOO_LARGE, encode_link
from envyscope.ui.answers.all_runs import AllRuns
from envyscope.ui.answers.coming_run import ComingRun
from envyscope.ui.answers.mailbox import Mailbox
from envyscope.ui.answers.what_if import WhatIf
from envyscope.ui.work.explorer import Explorer
from envyscope.ui.work.workspace import Workspace

#: Seconds spent on a window of frames: the first, one that the user is waiting for, and one fetched ahead.
_FIRST, _URGENT, _AHEAD = 0.02, 0.005, 0.04
#: Seconds that one message may wait for long work. The player then asks again.
_SLICE = 0.15
_MOST_EARLIER_RUNS = 20


class Responder:
    def __init__(self, work: Workspace) -> None:
        self._work, self._mailbox = work, Mailbox()
        #: The run that the player has, and those that its own messages have replaced since the page last opened one.
        self._handed = ""
        self._earlier: dict[str, Scenario] = {}
        self._coming: ComingRun | None = None
        self._all_runs, self._what_if = AllRuns(), WhatIf(work)
        #: The run that a fork last put under Compare. The next fork replaces it, but not one that the user kept.
        self._left_behind: Scenario | None = None
        #: Whether the page round the player must be drawn again.
        self.page_is_stale = False
        #: The run whose charts have come into sight.
        self.charted = ""

    def hear(self, envelope: messages.Envelope) -> None:
        """Answers each message that is new. One about a run that has gone is dropped."""
        for message in self._mailbox.open(envelope):
            is_current = message.run == self._work.run_id
            carries_over = message.carries_over and message.run in self._earlier and self._handed == self._work.run_id
            if isinstance(message, messages.Hello):
                self.expect_a_new_player()
            elif self._work.playback and (is_current or carries_over):
                try:
                    self._answer(message)
                except InputError as refusal:
                    self._give_up()
                    self._reply({"kind": "problem", "about": message.kind, "text": str(refusal)})

    def delivery(self) -> Delivery:
        """What to send now. It hands over any run that the page has opened."""
        if self._handed != self._work.run_id:
            self._give_up()
            self._earlier.clear()
            self._what_if.stop_sweeping()
            self._hand_over(continues=False)
        return self._mailbox.delivery(self.link or TOO_LARGE)

    def expect_a_new_player(self) -> None:
        self._handed = ""

    def jump(self, step: int) -> None:
        self._work.step = step
        self._reply({"kind": "jump", "step": step})

    @property
    def link(self) -> str | None:
        scenario = self._playback.run.scenario
        return self._work.remember("link", scenario, lambda: encode_link(scenario))

    @property
    def _playback(self) -> Playback:
        assert self._work.playback
        return self._work.playback

    def _reply(self, reply: Reply) -> None:
        self._mailbox.post(self._work.run_id, reply)

    def _hand_over(self, continues: bool) -> None:
        work, playback = self._work, self._playback
        work.step = min(work.step, len(playback.run.steps) - 1)
        outline = playback.outline()
        following = sample_after(work.scenario.sample)
        outline["nextSample"] = {"id": following, "title": find_sample(following).title}
        outline["changeable"], outline["variant"] = changeable_agents(work.scenario), self._what_if.variant(playback)
        window = playback.window_at(work.step, _FIRST)
        self._handed = work.run_id
        self._reply(
            NewRun(
                kind="run", outline=outline, window=window, step=work.step, continues=continues, byHand=work.predicting
            )
        )

    def _begin(self, coming: ComingRun) -> None:
        """It takes the place of any other run that is on its way, so an older result never follows a newer one."""
        if self._coming:
            self._coming.stop()
        self._coming = coming
        self._work_on()

    def _work_on(self) -> None:
        if (coming := self._coming) is None:
            self._reply({"kind": "working", "text": None})
        elif coming.ends_within(_SLICE):
            work, playback, self._coming = self._work, coming.result(), None
            self._earlier = dict([*self._earlier.items(), (work.run_id, work.scenario)][-_MOST_EARLIER_RUNS:])
            by_hand = work.predicting
            coming.adopt(playback.run.scenario)
            playback.run = Run(work.scenario, playback.run.steps)
            work.playback, work.predicting = playback, by_hand
            self._hand_over(continues=True)
        else:
            self._reply({"kind": "working", "text": coming.status().text})

    def _branch(self, scenario: Scenario) -> None:
        work = self._work
        is_ours = work.kept is None or work.kept is self._left_behind
        if is_ours:
            work.kept = None
        work.branch(scenario)
        self._left_behind = work.kept if is_ours else None

    def _give_up(self) -> None:
        if self._coming:
            self._coming.stop()
            self._coming = None
            self._reply({"kind": "working", "text": None})

    @singledispatchmethod
    def _answer(self, message: messages.Message) -> None:
        raise NotImplementedError(f"The message {message.kind} has no answer.")

    @_answer.register
    def _at(self, message: messages.At) -> None:
        self._work.step, self._work.predicting, self.page_is_stale = message.step, message.byHand, True
        if message.chartsInSight:
            self.charted = message.run

    @_answer.register
    def _note(self, message: messages.Note) -> None:
        work, self.page_is_stale = self._work, True
        scenario = work.scenario if message.run == work.run_id else self._earlier[message.run]
        notes = {step: text for step, text in {**scenario.notes, message.step: message.text}.items() if text.strip()}
        if message.run == work.run_id:
            work.set_notes(notes)
        else:
            self._earlier[message.run] = replace(scenario, notes=notes)
            work.dropped += work.marked.write(self._earlier[message.run])

    @_answer.register
    def _frames(self, message: messages.WantFrames) -> None:
        window = self._playback.window_at(message.index, _URGENT if message.urgent else _AHEAD, message.goesOn)
        self._reply({"kind": "frames", "window": window})

    @_answer.register
    def _viewpoint(self, message: messages.WantViewpoint) -> None:
        self._reply(self._playback.viewpoints(message.index, message.viewer))

    @_answer.register
    def _proof(self, message: messages.WantProof) -> None:
        self._reply({"kind": "proof", "index": message.index, "lines": self._playback.proof(message.index)})

    @_answer.register
    def _code(self, message: messages.WantCode) -> None:
        self._reply({"kind": "code", "code": code_at(self._playback.run.steps[message.index], [message.rule])})

    @_answer.register
    def _audit(self, _: messages.Audit) -> None:
        self._playback.audit(seconds=2 * _SLICE)
        self._reply({"kind": "audit", "checked": self._playback.checked, "broken": self._playback.broken})

    @_answer.register
    def _fork(self, message: messages.Fork) -> None:
        forked = self._all_runs.forked(self._playback.run, message)
        self._begin(ComingRun(lambda: forked, self._branch))

    @_answer.register
    def _map(self, message: messages.WantMap) -> None:
        self._reply(self._all_runs.picture(self._playback.run, message.step, _SLICE * message.searches))

    @_answer.register
    def _check(self, message: messages.CheckMove) -> None:
        run, index = self._playback.run, message.step
        found = judge_by_hand(run, index, message.holders, message.left)
        self._reply(judged(self._playback, found))
        if found.applies and found.move and found.after and found.after.key != run.steps[index].state.key:
            forked = run.fork(index, found.move, found.applies.id, found.is_default)
            self._begin(ComingRun(lambda: forked, self._branch))

    @_answer.register
    def _value(self, message: messages.ChangeValue) -> None:
        remark = self._what_if.remark(message)
        self._reply(remark)
        self._give_up()
        if coming := self._what_if.changed(message, remark["isError"]):
            self._begin(coming)

    @_answer.register
    def _strip(self, message: messages.WantStrip) -> None:
        self._reply(self._what_if.strip(message, _SLICE))

    @_answer.register
    def _undo(self, message: messages.UndoValues) -> None:
        self._begin(self._what_if.undone(message.step))

    @_answer.register
    def _keep(self, message: messages.KeepValues) -> None:
        self._begin(self._what_if.kept(message.step))

    @_answer.register
    def _rules(self, message: messages.ChangeRules) -> None:
        changed = replace(with_rule_changed(self._work.scenario, message.how, message.rule), step=message.step)
        self._begin(ComingRun(lambda: changed, self._work.branch))

    @_answer.register
    def _sample(self, message: messages.OpenSample) -> None:
        self._work.return_to(find_sample(message.id))
        self.page_is_stale = True

    @_answer.register
    def _explore(self, message: messages.Explore) -> None:
        work, run = self._work, self._playback.run
        work.part(Explorer).load(run.scenario, run.steps[message.step].state, f"Step {message.step} of {run.heading}")
        work.step, work.destination, self.page_is_stale = message.step, "explore", True

    @_answer.register
    def _keep_working(self, _: messages.WorkOn) -> None:
        self._work_on()

    @_answer.register
    def _stop(self, _: messages.Stop) -> None:
        self._give_up()
