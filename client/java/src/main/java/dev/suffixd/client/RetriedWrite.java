package dev.suffixd.client;

import io.grpc.Status;
import java.util.UUID;

/** Runs a write's body and commits, and starts again whenever the call breaks. */
final class RetriedWrite {
  private RetriedWrite() {}

  static <X extends Exception> WriteResult run(
      Connection connection, String index, WriteOptions options, WriteBody<X> body) throws X {
    WriteOptions named =
        options.message.getRequestId().isEmpty()
            ? options.withRequestId(UUID.randomUUID().toString())
            : options;
    Backoff backoff = new Backoff(connection.resumeTimeout(), connection.begin().getDeadline());
    Replay replay = new Replay();
    for (boolean retry = false; ; retry = true) {
      Write opened = null;
      try (Write write = new Write(connection, index, named, replay)) {
        opened = write;
        body.writeTo(write);
        replay.checkComplete();
        return write.finish(options.progress);
      } catch (SuffixdException e) {
        // Do not retry if the server was never reached, or if the failure came from another call
        // that the body made.
        boolean broke = opened == null ? retry : opened.broke();
        if (!broke && e.code() != Status.Code.DEADLINE_EXCEEDED) {
          throw e;
        }
        if (!e.isBreak() || connection.isClosed()) {
          throw e.withRequestId(named.message.getRequestId());
        }
        if (replay.restart(e)) {
          backoff.reset();
        }
        backoff.pause(e.withRequestId(named.message.getRequestId()));
      }
    }
  }
}
