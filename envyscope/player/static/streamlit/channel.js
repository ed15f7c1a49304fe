// Carries messages to Python and replies back, each once and in order. player/protocol/messages.py has their shapes.
//
// A component has one value, which Streamlit may overwrite or drop. So every sending holds all that Python has not yet
// answered, and every delivery all the replies that the browser has not yet said that it has seen.

import { Later } from "../dom.js";

const RESEND_DELAY = 2000;

export class Channel {
  /** `transmit(envelope)` sends, and `onReply(reply)` takes in. */
  constructor(transmit, onReply) {
    Object.assign(this, { transmit, onReply, outbox: [], serial: 0, responder: null, seen: 0 });
    this.sender = crypto.getRandomValues(new Uint32Array(2)).join("-");
    this.sending = new Later(() => this.flush());
  }

  /** Resolves once it is answered. It takes the place of an unanswered message on the same `subject`, if it has one. */
  send(message, { subject = null, delay = 0 } = {}) {
    const earlier = this.outbox.find((each) => subject !== null && each.subject === subject);
    if (earlier && JSON.stringify(earlier.message) === JSON.stringify(message)) return earlier.promise;
    const entry = { message, subject, serial: ++this.serial };
    entry.promise = new Promise((resolve) => (entry.resolve = resolve));
    earlier?.resolve(entry.promise);
    this.outbox = [...this.outbox.filter((each) => each !== earlier), entry];
    if (delay && !this.isDue) this.sending.after(delay);
    else if (!this.isDue) this.sendSoon();
    return entry.promise;
  }

  /** All that one event sends goes together. */
  sendSoon() {
    this.isDue = true;
    queueMicrotask(() => this.flush());
  }

  flush() {
    this.isDue = false;
    this.sending.cancel();
    if (!this.outbox.length || this.isClosed) return;
    const { sender, responder, seen } = this;
    const messages = this.outbox.map(({ message, serial }) => ({ ...message, serial }));
    this.transmit({ sender, responder, seen, messages, time: Date.now() });
    this.sending.after(RESEND_DELAY);
  }

  deliver({ responder, sender, heard, replies }) {
    if (responder !== this.responder) Object.assign(this, { responder, seen: 0 });
    for (const [serial, run, reply] of replies) {
      if (serial <= this.seen) continue;
      this.seen = serial;
      this.onReply({ ...reply, run });
    }
    if (sender !== this.sender) return;
    for (const entry of this.outbox) if (entry.serial <= heard) entry.resolve();
    this.outbox = this.outbox.filter(({ serial }) => serial > heard);
  }

  close() {
    this.isClosed = true;
    this.sending.cancel();
  }
}
