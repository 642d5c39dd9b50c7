package dev.suffixd.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** Sees the frames of the calls that one step opens, and makes its fault, once. */
final class Watch implements AutoCloseable {
  /** More than any one message, so that a client has results by then. */
  static final long MIDWAY_BYTES = 1_300_000;

  private static final long PATIENCE_SECONDS = 20;

  /** What becomes of a frame. */
  enum Verdict {
    PASS,
    DROP,
    CUT
  }

  private final Fault fault;
  private final AtomicInteger calls = new AtomicInteger();
  private final AtomicLong requestBytes = new AtomicLong();
  private final AtomicLong answerBytes = new AtomicLong();
  private final AtomicBoolean struck = new AtomicBoolean();
  private final CountDownLatch cancelled = new CountDownLatch(1);
  private final CompletableFuture<Void> released = new CompletableFuture<>();

  Watch(Fault fault) {
    this.fault = fault;
  }

  Verdict onRequest(Frame frame) {
    if (frame.isHeaders()) {
      calls.incrementAndGet();
    } else if (frame.isReset()) {
      cancelled.countDown();
    }
    boolean midway = requestBytes.addAndGet(frame.dataBytes()) > MIDWAY_BYTES;
    return fault == Fault.CUT_REQUEST && midway ? cut() : Verdict.PASS;
  }

  /** Blocks for as long as the fault holds the answer back. */
  Verdict onAnswer(Frame frame) {
    if (struck.get()) {
      return Verdict.PASS;
    }
    boolean midway = answerBytes.addAndGet(frame.dataBytes()) > MIDWAY_BYTES;
    return switch (fault) {
      case NONE, CUT_REQUEST -> Verdict.PASS;
      case CUT_ANSWER -> midway ? cut() : Verdict.PASS;
      case LOSE_ANSWER -> frame.isTrailers() ? cut() : Verdict.DROP;
      case NO_ANSWER -> hold();
      case EXPECT_CANCEL, RESTART -> midway ? hold() : Verdict.PASS;
    };
  }

  private Verdict cut() {
    return struck.getAndSet(true) ? Verdict.PASS : Verdict.CUT;
  }

  private Verdict hold() {
    released.join();
    return Verdict.PASS;
  }

  /** Checks that the client did what the fault calls for. */
  void verify() throws InterruptedException {
    switch (fault) {
      case NONE, NO_ANSWER -> {}
      case EXPECT_CANCEL ->
          assertThat(cancelled.await(PATIENCE_SECONDS, TimeUnit.SECONDS))
              .as("the client cancels its call")
              .isTrue();
      case CUT_REQUEST, CUT_ANSWER, LOSE_ANSWER, RESTART -> {
        assertThat(struck).as("the connection broke").isTrue();
        assertThat(calls).as("the calls, with the one that broke").hasValueGreaterThan(1);
      }
    }
  }

  /** Lets all frames pass from now on, also one that is held. */
  void release() {
    struck.set(true);
    released.complete(null);
  }

  @Override
  public void close() {
    release();
  }
}
