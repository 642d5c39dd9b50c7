package dev.suffixd.bench.harness;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A program and its arguments. Each method runs it to its end.
 *
 * @param worstStatus the highest exit status that is not a failure
 */
public record Command(List<String> words, int worstStatus) {
  private static final int PIPE_BYTES = 64 << 10;

  /** Returns the same as the arguments of another command, such as {@code env}. */
  public Command after(String... before) {
    return new Command(Stream.concat(Stream.of(before), words.stream()).toList(), worstStatus);
  }

  public String output() throws IOException {
    return Timed.program(words, worstStatus).answer();
  }

  public void writeTo(Path file) throws IOException {
    await(
        new ProcessBuilder(words)
            .redirectOutput(file.toFile())
            .redirectError(Redirect.INHERIT)
            .start());
  }

  /** Returns the seconds of the whole process, which writes to a file. Its notes are dropped. */
  public double time(Path output) throws IOException {
    long start = System.nanoTime();
    await(
        new ProcessBuilder(words)
            .redirectOutput(output.toFile())
            .redirectError(Redirect.DISCARD)
            .start());
    return (System.nanoTime() - start) / 1e9;
  }

  /** Times the whole process, and only counts the bytes that it writes into a pipe. */
  public Timed<Long> countBytes() throws IOException {
    byte[] buffer = new byte[PIPE_BYTES];
    long bytes = 0;
    long start = System.nanoTime();
    Process process = new ProcessBuilder(words).redirectError(Redirect.DISCARD).start();
    try (InputStream pipe = process.getInputStream()) {
      for (int read = pipe.read(buffer); read >= 0; read = pipe.read(buffer)) {
        bytes += read;
      }
    }
    await(process);
    return new Timed<>(bytes, (System.nanoTime() - start) / 1e6);
  }

  /** Uses {@code waitFor}, since {@code onExit} adds a hand-over between threads to the time. */
  private void await(Process process) throws IOException {
    try {
      int status = process.waitFor();
      if (status > worstStatus) {
        throw new IOException(String.join(" ", words) + " ended with status " + status);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted while waiting for " + words.getFirst(), e);
    }
  }
}
