package dev.suffixd.rpc.http;

import dev.suffixd.catalog.Reason;
import io.grpc.Status;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Turns what the console uploads into queries, with the input readers of the command. They run in a
 * process of their own, so that no file can take the server's heap. The upload is the process's
 * standard input, and its standard output is the response.
 */
public final class QueryReaders {
  private static final int PROCESSES = 2;
  private static final int WAITING = 16;
  private static final int CHUNK_BYTES = 1 << 16;

  private final List<String> command;
  private final Semaphore admitted = new Semaphore(PROCESSES + WAITING);
  private final Semaphore running = new Semaphore(PROCESSES, true);

  /** Takes the command line of the reader process, which is empty if the server has no readers. */
  public QueryReaders(List<String> command) {
    this.command = List.copyOf(command);
  }

  /** Answers an upload. It blocks until the answer is sent, or the client has {@code left}. */
  void answer(byte[] upload, Reply reply, CompletableFuture<Void> left) {
    if (command.isEmpty()) {
      reply.fail(Failure.invalid("this server has no input readers; start it with suffixd serve"));
    } else if (!admitted.tryAcquire()) {
      reply.fail(
          Failure.of(
              Status.Code.RESOURCE_EXHAUSTED,
              Reason.TOO_MANY_CALLS,
              "the server is busy reading other files; try again in a moment"));
    } else {
      running.acquireUninterruptibly();
      try {
        if (!left.isDone()) {
          run(upload, reply, left);
        }
      } catch (IOException e) {
        reply.fail(broken(String.valueOf(e.getMessage())));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        reply.abort();
      } finally {
        running.release();
        admitted.release();
      }
    }
  }

  private void run(byte[] upload, Reply reply, CompletableFuture<Void> left)
      throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(command);
    // The process needs none of the server's secrets, and JAVA_TOOL_OPTIONS could lift its memory
    // limit.
    builder.environment().keySet().retainAll(List.of("LC_ALL"));
    Process process = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    try (InputStream lines = process.getInputStream()) {
      var _ = left.thenRun(process::destroy);
      // The process reads all of its input before it writes.
      try (OutputStream in = process.getOutputStream()) {
        in.write(upload);
      }
      CompletableFuture<Process> ended = process.onExit();
      for (byte[] chunk = lines.readNBytes(CHUNK_BYTES);
          chunk.length > 0;
          chunk = lines.readNBytes(CHUNK_BYTES)) {
        CompletableFuture<Void> sent = new CompletableFuture<>();
        reply.line(chunk, () -> sent.complete(null));
        CompletableFuture.anyOf(sent, left, ended).join();
      }
      if (process.waitFor() == 0) {
        reply.end();
      } else {
        reply.line(new byte[] {'\n'}, () -> {});
        reply.fail(broken("it ended with status " + process.exitValue()));
      }
    } finally {
      process.destroy();
      if (!process.waitFor(5, TimeUnit.SECONDS)) {
        process.destroyForcibly();
      }
    }
  }

  private static Failure broken(String cause) {
    return Failure.of(
        Status.Code.INTERNAL,
        Reason.INTERNAL,
        "the server's file reader failed (%s); try again, or use the command suffixd match"
            .formatted(cause));
  }
}
