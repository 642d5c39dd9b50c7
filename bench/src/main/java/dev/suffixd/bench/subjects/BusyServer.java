package dev.suffixd.bench.subjects;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.bench.harness.Disagreement;
import dev.suffixd.bench.harness.Latencies;
import dev.suffixd.bench.harness.Questions;
import dev.suffixd.bench.report.Bounded;
import dev.suffixd.bench.report.FigureTable;
import dev.suffixd.bench.report.Report;
import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.OccurrenceBatch;
import dev.suffixd.client.RepeatKind;
import dev.suffixd.client.SuffixdClient;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** Single Counts on an idle server, and while another client builds, analyzes and streams. */
public final class BusyServer {
  private static final int ROUND_CALLS = 500;
  private static final String STREAMED = " ";
  private static final List<Double> SHARES = List.of(0.5, 0.99, 0.999, 1.0);

  private final ServedText served;
  private final byte[] text;
  private final long nanos;
  private final AtomicLong streamed = new AtomicLong();
  private volatile boolean stopped;

  public BusyServer(ServedText served, byte[] text, boolean quick) {
    this.served = served;
    this.text = text;
    this.nanos = quick ? 2_000_000_000L : 15_000_000_000L;
  }

  public void measure(Questions questions, Report report) {
    Latencies idle = counts(questions, nanos / 3);
    Latencies busy;
    try (SuffixdClient other = SuffixdClient.connect(served.address())) {
      List<Future<?>> loads =
          List.of(
              repeat(() -> build(other)),
              repeat(() -> analyze(other)),
              repeat(() -> stream(other)));
      busy = counts(questions, nanos);
      stopped = true;
      loads.forEach(BusyServer::join);
    }
    report.add(
        Bounded.of("p99 of single Counts, busy", "× idle", busy.micros(0.99) / idle.micros(0.99))
            .atMost(10));
    // A background load that was starved completely would meet the latency target too.
    double rate = 1e3 * (double) streamed.get() / (double) nanos;
    report.add(Bounded.of("the stream meanwhile", "million occurrences a second", rate));
    FigureTable table =
        new FigureTable(
            "Microseconds of single Counts.",
            List.of("server", "median", "p99", "p99.9", "longest"));
    table.add("idle", SHARES.stream().map(idle::micros).toList());
    table.add("busy", SHARES.stream().map(busy::micros).toList());
    report.add(table);
  }

  private Latencies counts(Questions questions, long duration) {
    List<Latencies> rounds = new ArrayList<>();
    for (long start = System.nanoTime(); System.nanoTime() - start < duration; ) {
      rounds.add(served.singleCounts(questions.patterns(ROUND_CALLS).getFirst()));
    }
    return Latencies.join(rounds);
  }

  private Future<?> repeat(Runnable load) {
    FutureTask<?> task =
        new FutureTask<>(
            () -> {
              while (!stopped) {
                load.run();
              }
            },
            true);
    Thread.ofPlatform().start(task);
    return task;
  }

  private void build(SuffixdClient client) {
    ServedText.add(client, "built", IndexSettings.DEFAULT, text);
    client.deleteIndex("built");
  }

  private void analyze(SuffixdClient client) {
    client
        .analyzer(ServedText.INDEX)
        .repeats(RepeatKind.MAXIMAL, 100, 2)
        .forEachWhile(_ -> !stopped);
  }

  private void stream(SuffixdClient client) {
    try (Stream<OccurrenceBatch> pages = client.locate(ServedText.INDEX, STREAMED).batches()) {
      long hits = pages.takeWhile(_ -> !stopped).mapToLong(OccurrenceBatch::size).sum();
      streamed.addAndGet(hits);
      if (!stopped && hits != served.occurrences(STREAMED.getBytes(UTF_8))) {
        throw new Disagreement("the stream had " + hits + " occurrences, which is not the count");
      }
    }
  }

  /** Waits for a task, and throws what it threw. */
  static <T> T join(Future<T> task) {
    try {
      return task.get();
    } catch (ExecutionException | InterruptedException e) {
      throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
    }
  }
}
