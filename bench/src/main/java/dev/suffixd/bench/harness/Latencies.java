package dev.suffixd.bench.harness;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/** The times of calls that were made one after another, in increasing order. */
public record Latencies(long[] nanos) {
  /** Times calls, each with its number. */
  public static Latencies of(int calls, IntConsumer call) {
    long[] nanos = new long[calls];
    for (int i = 0; i < calls; i++) {
      long start = System.nanoTime();
      call.accept(i);
      nanos[i] = System.nanoTime() - start;
    }
    Arrays.sort(nanos);
    return new Latencies(nanos);
  }

  public static Latencies join(List<Latencies> parts) {
    return new Latencies(
        parts.stream().flatMapToLong(part -> Arrays.stream(part.nanos)).sorted().toArray());
  }

  /** Returns the latency in microseconds that the given fraction of the calls did not exceed. */
  public double micros(double share) {
    return nanos[(int) Math.ceil(share * nanos.length) - 1] / 1e3;
  }
}
