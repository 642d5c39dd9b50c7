package dev.suffixd.bench.subjects;

import dev.suffixd.bench.harness.Answers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Times calls. Turning their results into numbers is not timed, as on the peer's side. */
public final class CallTimer {
  private CallTimer() {}

  /** Makes the calls one after another. */
  static <C, R> Answers time(
      List<C> calls, Function<C, R> ask, BiFunction<C, R, Stream<long[]>> encode) {
    List<R> results = new ArrayList<>(calls.size());
    long start = System.nanoTime();
    for (C call : calls) {
      results.add(ask.apply(call));
    }
    return answers(System.nanoTime() - start, calls, results, encode);
  }

  /**
   * Runs each call on the first free one of {@code threads} threads, as a server does, and stops
   * the clock when the last call ends. Equal shares would time only the slower processor.
   */
  public static <C, R> Answers time(
      int threads, List<C> calls, Function<C, R> ask, BiFunction<C, R, Stream<long[]>> encode) {
    List<R> results = new ArrayList<>(Collections.nCopies(calls.size(), null));
    AtomicInteger next = new AtomicInteger();
    Runnable work =
        () -> {
          for (int i = next.getAndIncrement(); i < calls.size(); i = next.getAndIncrement()) {
            results.set(i, ask.apply(calls.get(i)));
          }
        };
    List<FutureTask<Boolean>> others =
        Stream.generate(() -> new FutureTask<>(work, true)).limit(threads - 1).toList();
    long start = System.nanoTime();
    others.forEach(Thread.ofPlatform()::start);
    work.run();
    others.forEach(BusyServer::join);
    return answers(System.nanoTime() - start, calls, results, encode);
  }

  private static <C, R> Answers answers(
      long nanos, List<C> calls, List<R> results, BiFunction<C, R, Stream<long[]>> encode) {
    List<long[]> numbers = new ArrayList<>();
    for (int i = 0; i < calls.size(); i++) {
      encode.apply(calls.get(i), results.get(i)).forEach(numbers::add);
    }
    return new Answers(nanos / 1e9, numbers);
  }
}
