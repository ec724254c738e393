package dev.tern.interop.parity.servers;

import dev.tern.interop.parity.model.Answer;
import dev.tern.interop.parity.model.Answering.Early;
import dev.tern.interop.parity.model.Answering.Touch;
import dev.tern.interop.parity.model.Content;
import dev.tern.interop.parity.model.Fault;
import dev.tern.interop.parity.model.Fault.Blow;
import dev.tern.interop.parity.model.Fault.Phase;
import dev.tern.interop.parity.model.Heard;
import dev.tern.interop.parity.model.Play;
import dev.tern.interop.parity.model.Site;
import dev.tern.interop.parity.model.Traits;
import java.io.IOException;

/** The course of one request on a scripted server. Subclasses put each step on their wire. */
abstract class Exchange {
  final Line line;
  final Heard request;
  final int call;
  final Traits traits;
  private final Site site;
  private final boolean reused;
  private Fault fault;

  Exchange(Line line, Heard request, boolean reused) {
    this.line = line;
    this.request = request;
    this.reused = reused;
    this.call = request.call();
    this.site = line.endpoint.site();
    this.traits = site.scenario.call(call);
  }

  abstract void sendContinue() throws IOException;

  abstract byte[] readUpload() throws IOException, InterruptedException;

  /** Sends the head, or just the start of it. */
  abstract void sendHead(Answer answer, boolean whole) throws IOException;

  /** Sends the body, or just the start of it. */
  abstract void sendBody(boolean whole) throws IOException, InterruptedException;

  /** Answers in a way that is more than a head and a body, if the request asks for one. */
  abstract boolean converse(Answer answer) throws IOException, InterruptedException;

  /** Leaves the rest of the upload unread, and says so if {@code closing}. */
  abstract void declineUpload(boolean closing) throws IOException, InterruptedException;

  abstract void strike(Blow blow) throws IOException, InterruptedException;

  final void run() throws IOException, InterruptedException {
    line.ledger.arrived(request, "at " + line);
    line.open.add(call);
    try {
      fault = line.endpoint.fault() != null ? line.endpoint.fault() : site.faultDue(call);
      if (fault != null && fault.blow().needsHttp2() && this instanceof Http1Exchange) {
        fault = null;
      }
      respond();
    } finally {
      line.open.remove(call);
    }
  }

  private void respond() throws IOException, InterruptedException {
    pass(Phase.AFTER_REQUEST_HEAD);
    boolean uploads = request.get("content-type") != null;
    Early early = uploads ? traits.get(Early.class) : null;
    boolean answersFirst =
        early != null && early != Early.BODY_AFTER_UPLOAD && early != Early.ECHOES;
    if (request.get("expect") != null
        && !answersFirst
        && !line.endpoint.setting().has(Habit.IGNORES_EXPECT)) {
      sendContinue();
    }
    String upload = uploads && early == null ? Content.digest(readUpload()) : null;
    if (fault != null && fault.blow().disclaims()) {
      pass(Phase.AFTER_REQUEST);
    }
    Answer answer = site.answer(request, upload);
    if (traits.has(Touch.THINKS)) {
      Play.dawdle(40);
    } else if (traits.has(Touch.PONDERS)) {
      Play.dawdle(400);
    }
    pass(Phase.AFTER_REQUEST);
    if (answer.last() && converse(answer)) {
      return;
    }
    sendHead(answer, !isDue(Phase.IN_RESPONSE_HEAD));
    pass(Phase.IN_RESPONSE_HEAD);
    if (early == Early.BODY_AFTER_UPLOAD) {
      readUpload();
    }
    if (isDue(Phase.IN_RESPONSE_BODY)
        && (answer.content().length == 0 || request.method().equals("HEAD"))) {
      fault = null;
    }
    sendBody(!isDue(Phase.IN_RESPONSE_BODY));
    pass(Phase.IN_RESPONSE_BODY);
    line.open.remove(call);
    if (early == Early.THEN_READS || early == Early.ECHOES) {
      readUpload();
    } else if (answersFirst) {
      declineUpload(early == Early.THEN_CLOSES);
    }
    pass(Phase.AFTER_RESPONSE);
  }

  private boolean isDue(Phase phase) {
    return fault != null && fault.phase() == phase;
  }

  private void pass(Phase phase) throws IOException, InterruptedException {
    if (!isDue(phase)) {
      return;
    }
    if (phase != Phase.AFTER_RESPONSE) {
      if (line.endpoint.fault() == null) {
        line.ledger.mishap(call, "struck on a " + (reused ? "used" : "new") + " connection");
      }
      if (!fault.blow().disclaims()) {
        line.ledger.leftInDoubt(call, "no outcome told");
      }
      if (phase == Phase.IN_RESPONSE_BODY) {
        line.ledger.spoiledBody(call);
      }
    }
    strike(fault.blow());
    throw new Line.Struck();
  }
}
