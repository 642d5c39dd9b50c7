package dev.suffixd.bench.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;

/** What a side answered, and how long that took. */
public record Timed<T>(T answer, double millis) {
  public static <T> Timed<T> of(Supplier<T> work) {
    long start = System.nanoTime();
    T answer = work.get();
    return new Timed<>(answer, (System.nanoTime() - start) / 1e6);
  }

  /** Runs a program to its end and reads its output. A status above {@code worst} is a failure. */
  public static Timed<String> program(List<String> command, int worst) throws IOException {
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    byte[] output = process.getInputStream().readAllBytes();
    int status = process.onExit().join().exitValue();
    double millis = (System.nanoTime() - start) / 1e6;
    if (status > worst) {
      throw new IOException(String.join(" ", command) + " ended with status " + status);
    }
    return new Timed<>(new String(output, UTF_8), millis);
  }
}
