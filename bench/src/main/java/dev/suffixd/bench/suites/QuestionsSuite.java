package dev.suffixd.bench.suites;

import dev.suffixd.app.Server;
import dev.suffixd.app.ServerOptions;
import dev.suffixd.app.Settings;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.report.Bounded;
import dev.suffixd.bench.report.Report;
import dev.suffixd.client.Alphabet;
import dev.suffixd.client.DocumentsOptions;
import dev.suffixd.client.Filter;
import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.Operator;
import dev.suffixd.client.Put;
import dev.suffixd.client.Query;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.Symbols;
import dev.suffixd.client.Write;
import dev.suffixd.client.WriteOptions;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;

/** Time ranges, groups and samples on generated log records, one a second. */
final class QuestionsSuite implements Suite {
  private static final String INDEX = "logs";
  private static final Instant FIRST = Instant.parse("2024-01-01T00:00:00Z");
  private static final int HOSTS = 100;
  private static final int STEPS = 5;
  private static final int FAILING_EVERY = 10;
  private static final int WARM_ROUNDS = 20;
  private static final int ROUNDS = 21;

  @Override
  public String name() {
    return "questions";
  }

  @Override
  public String description() {
    return "time ranges, groups and samples on 2 million log records, through a server on loopback";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    int records = setup.quick() ? 20_000 : 2_000_000;
    try (Server server =
            Server.start(Settings.of(setup.newFolder()), ServerOptions.on("127.0.0.1:0"));
        SuffixdClient client = SuffixdClient.connect(server.address())) {
      write(client, records);
      int span = records / 100;
      int failing = records / FAILING_EVERY;
      for (String pattern : new String[] {"timeout", "step"}) {
        double ranged =
            median(
                pattern.equals("step") ? span * STEPS : span / FAILING_EVERY,
                round ->
                    client
                        .count(
                            INDEX,
                            Query.of(pattern).withFilter(seconds(round * 2 * span + round, span)))
                        .counts()
                        .getFirst());
        report.add(
            Bounded.of("count `" + pattern + "` in a new time range", "ms", ranged).atMost(20));
      }
      double located =
          median(
              failing,
              _ ->
                  client.locate(INDEX, Query.of("timeout"), LocateOptions.DEFAULT).stream()
                      .count());
      DocumentsOptions failures = DocumentsOptions.DEFAULT.withAnyOf("timeout");
      double grouped =
          median(
              failing,
              _ ->
                  client.groups(INDEX, "host", failures).stream()
                      .mapToLong(group -> group.counts().getFirst().count())
                      .sum());
      report.add(Bounded.of("locate `timeout`", "ms", located));
      report.add(Bounded.of("count `timeout` by host", "× that time", grouped / located).atMost(2));
      double sampled =
          median(
              10,
              seed ->
                  client
                      .locate(INDEX, Query.of("step"), LocateOptions.DEFAULT.withSample(10, seed))
                      .stream()
                      .count());
      report.add(Bounded.of("a sample of 10 of `step`", "ms", sampled).atMost(10));
    }
  }

  private static void write(SuffixdClient client, int records) {
    SplittableRandom random = new SplittableRandom(1);
    try (Write write =
        client.write(INDEX, WriteOptions.DEFAULT.withCreate(IndexSettings.of(Alphabet.BYTES)))) {
      for (int i = 0; i < records; i++) {
        StringBuilder text =
            new StringBuilder("request ").append(Long.toHexString(random.nextLong()));
        random.ints(STEPS, 0, 1000).forEach(took -> text.append(" step ").append(took));
        text.append(i % FAILING_EVERY == 0 ? " timeout" : " done");
        String metadata =
            "{\"ts\":\""
                + FIRST.plusSeconds(i)
                + "\",\"host\":\"web"
                + random.nextInt(HOSTS)
                + "\"}";
        write.put(Put.named("r" + i).withMetadata(metadata), Symbols.of(text.toString()));
      }
      write.commit();
    }
  }

  private static Filter seconds(int from, int count) {
    return Filter.ALL
        .where("ts", Operator.GREATER_OR_EQUAL, FIRST.plusSeconds(from).toString())
        .where("ts", Operator.LESS, FIRST.plusSeconds((long) from + count).toString());
  }

  /** Returns a question's median time in milliseconds, and checks the size of each answer. */
  private static double median(long expected, IntToLongFunction question) {
    double[] times = new double[WARM_ROUNDS + ROUNDS];
    for (int round = 0; round < times.length; round++) {
      long start = System.nanoTime();
      long answer = question.applyAsLong(round);
      times[round] = (System.nanoTime() - start) / 1e6;
      if (answer != expected) {
        throw new IllegalStateException("the answer is " + answer + ", not " + expected);
      }
    }
    Arrays.sort(times, WARM_ROUNDS, times.length);
    return times[WARM_ROUNDS + ROUNDS / 2];
  }
}
