"""Makes sure that each message and each reply arrives once, and in order. static/streamlit/channel.js is its twin."""

from collections.abc import Iterator
from uuid import uuid4

from envyscope.player.protocol.messages import Envelope, Message, read_message
from envyscope.player.protocol.replies import Delivery, Reply


class Mailbox:
    def __init__(self) -> None:
        self._id, self._serial = uuid4().hex, 0
        self._sender, self._heard = "", 0
        self._unseen: list[tuple[int, str, Reply]] = []

    def open(self, envelope: Envelope) -> Iterator[Message]:
        """The messages that it has not given before."""
        if envelope["sender"] != self._sender:
            self._sender, self._heard = envelope["sender"], 0
        if envelope["responder"] == self._id:
            self._unseen = [each for each in self._unseen if each[0] > envelope["seen"]]
        for data in envelope["messages"]:
            if data["serial"] > self._heard:
                self._heard = data["serial"]
                yield read_message(data)

    def post(self, run_id: str, reply: Reply) -> None:
        """A new run makes the frames of earlier runs useless, and they are large."""
        if reply["kind"] == "run":
            self._unseen = [each for each in self._unseen if each[2]["kind"] not in ("run", "frames")]
        self._serial += 1
        self._unseen = [*self._unseen, (self._serial, run_id, reply)]

    def delivery(self, link: str) -> Delivery:
        return Delivery(responder=self._id, sender=self._sender, heard=self._heard, replies=self._unseen, link=link)
