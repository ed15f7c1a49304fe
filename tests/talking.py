"""Plays the browser's part against a responder, with no Streamlit."""

import json

from envyscope.player.playback import Playback
from envyscope.runs.scenario import Run
from envyscope.ui.answers.responder import Responder
from envyscope.ui.work.workspace import Workspace


class Talk:
    def __init__(self, scenario):
        self.work = Workspace(scenario)
        self.responder, self.serial, self.seen, self.name = Responder(self.work), 0, 0, None
        self.open(scenario)

    def open(self, scenario):
        """As the page does."""
        self.work.open(scenario)
        self.work.playback = Playback(Run.of(self.work.scenario))
        self.work.playback.audit()
        return self.replies()

    def envelope(self, *messages):
        numbered = [{"run": self.run, "serial": self.serial + at, **each} for at, each in enumerate(messages, 1)]
        self.serial += len(messages)
        return {"sender": "tester", "responder": self.name, "seen": self.seen, "messages": numbered}

    def replies(self):
        """The new ones by kind, as JSON brings them."""
        delivery, found = json.loads(json.dumps(self.responder.delivery())), {}
        for serial, run, reply in delivery["replies"]:
            if serial > self.seen:
                self.seen, found[reply["kind"]] = serial, reply
                if reply["kind"] == "run":
                    self.run, self.outline, self.step = run, reply["outline"], reply["step"]
        self.name, self.link = delivery["responder"], delivery["link"]
        return found

    def say_once(self, kind, **fields):
        self.responder.hear(self.envelope({"kind": kind, **fields}))
        return self.replies()

    def say(self, kind, **fields):
        """Waits for any run that the message asks for."""
        found = self.say_once(kind, **fields)
        while found.pop("working", {}).get("text"):
            found |= self.say_once("work-on")
        return found

    @property
    def steps(self):
        return self.work.playback.run.steps
