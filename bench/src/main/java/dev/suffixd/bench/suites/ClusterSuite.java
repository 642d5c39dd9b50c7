package dev.suffixd.bench.suites;

import dev.suffixd.bench.harness.Disagreement;
import dev.suffixd.bench.harness.Latencies;
import dev.suffixd.bench.harness.Questions;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.report.FigureTable;
import dev.suffixd.bench.report.Report;
import dev.suffixd.client.ClusterNode;
import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.OccurrenceBatch;
import dev.suffixd.client.Put;
import dev.suffixd.client.Query;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.Symbols;
import dev.suffixd.client.TreeKind;
import dev.suffixd.client.Write;
import dev.suffixd.client.WriteOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What it costs to send a query's steps to other nodes. */
public final class ClusterSuite implements Suite {
  private static final String INDEX = "text";
  private static final int SHARDS = 12;
  private static final int NODES = 3;
  private static final int BATCH = 1_000;
  private static final int WARM_CALLS = 20_000;
  private static final int WRITES = 9;
  private static final Pattern ADDRESS = Pattern.compile("127\\.0\\.0\\.1:\\d+");

  private final List<Process> processes = new ArrayList<>();
  private final Map<String, Object> answers = new HashMap<>();

  @Override
  public String name() {
    return "cluster";
  }

  @Override
  public String description() {
    return "english in 12 shards with one replica each, asked through the first node. All processes"
        + " share this machine.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    byte[] text = Files.readAllBytes(setup.flat("english"));
    FigureTable table =
        new FigureTable(
            "Medians.",
            List.of(
                "servers",
                "a single Count, µs",
                "Count of 1,000, µs a pattern",
                "a stream, million occurrences a second",
                "a small write, ms"));
    try {
      try (SuffixdClient single = SuffixdClient.connect(serve(setup))) {
        add(single, text);
        table.add("no cluster", measure(setup, single, text));
      }
      stopAll();
      String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
      String zookeeper =
          start(
              List.of(
                  java,
                  "-cp",
                  System.getProperty("java.class.path"),
                  "dev.suffixd.cluster.local.LocalZooKeeper",
                  setup.newFolder().toString(),
                  "0"));
      String[] joining = {"--zookeeper=" + zookeeper, "--deep-store=" + setup.newFolder()};
      try (SuffixdClient first = SuffixdClient.connect(serve(setup, joining))) {
        add(first, text);
        table.add("1 node", measure(setup, first, text));
        for (int nodes = 2; nodes <= NODES; nodes++) {
          serve(setup, joining);
          awaitShares(first, nodes);
          table.add(nodes + " nodes", measure(setup, first, text));
        }
      }
    } finally {
      stopAll();
    }
    report.add(table);
  }

  private String serve(Setup setup, String... options) throws IOException {
    return start(
        Stream.concat(
                Stream.of(
                    setup.checkout().resolve("suffixd").toString(),
                    "serve",
                    "--listen=127.0.0.1:0",
                    "--http=off",
                    "--log-level=warning",
                    "--data=" + setup.newFolder()),
                Stream.of(options))
            .toList());
  }

  /** Returns the address that a process prints. */
  private String start(List<String> command) throws IOException {
    processes.add(
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start());
    Matcher address = ADDRESS.matcher(String.valueOf(processes.getLast().inputReader().readLine()));
    if (!address.find()) {
      throw new IOException(command.getFirst() + " did not start");
    }
    return address.group();
  }

  private void stopAll() {
    processes.forEach(process -> process.destroyForcibly().onExit().join());
    processes.clear();
  }

  private static void add(SuffixdClient client, byte[] text) {
    int length = Math.ceilDiv(text.length, SHARDS);
    IndexSettings settings = IndexSettings.DEFAULT.withTree(TreeKind.NONE).withReplicas(1);
    try (Write write =
        client.write(INDEX, WriteOptions.DEFAULT.withCreate(settings).withShardSize(length + 1L))) {
      for (int start = 0; start < text.length; start += length) {
        write.put(
            Put.named("from " + start),
            Arrays.copyOfRange(text, start, Math.min(text.length, start + length)));
      }
      write.commit();
    }
  }

  private static void awaitShares(SuffixdClient client, int nodes) throws IOException {
    for (int tries = 0; tries < 600; tries++) {
      List<Integer> shares =
          client.describeCluster().nodes().stream().map(ClusterNode::shards).toList();
      if (shares.equals(Collections.nCopies(nodes, SHARDS / nodes))) {
        return;
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
    }
    throw new IOException("the nodes did not get even shares");
  }

  private List<Double> measure(Setup setup, SuffixdClient client, byte[] text) {
    List<List<Symbols>> rounds =
        new Questions(text)
            .patterns(BATCH).stream()
                .map(round -> round.stream().map(Symbols::of).toList())
                .toList();
    List<Symbols> singles = rounds.getFirst();
    IntConsumer single =
        i ->
            check(
                "single " + i % BATCH,
                client.count(INDEX, Query.of(List.of(singles.get(i % BATCH)))).counts());
    IntConsumer batch =
        i ->
            check(
                "batch " + i % rounds.size(),
                client.count(INDEX, Query.of(rounds.get(i % rounds.size()))).counts());
    IntConsumer stream = _ -> check("stream", stream(client));
    List<Double> figures =
        List.of(
            median(single, setup.fewer(WARM_CALLS), setup.fewer(2 * BATCH)),
            median(batch, setup.fewer(100), 2 * rounds.size()) / BATCH,
            (double) stream(client) / median(stream, 2, 3),
            median(
                    i ->
                        client.write(
                            "small",
                            WriteOptions.DEFAULT.withCreate(IndexSettings.DEFAULT),
                            write -> write.replace("one", UUID.randomUUID().toString())),
                    WRITES,
                    WRITES)
                / 1e3);
    client.deleteIndex("small");
    return figures;
  }

  private static double median(IntConsumer call, int warm, int timed) {
    IntStream.range(0, warm).forEach(call);
    return Latencies.of(timed, call).micros(0.5);
  }

  private static long stream(SuffixdClient client) {
    try (Stream<OccurrenceBatch> pages = client.locate(INDEX, "e").batches()) {
      return pages.mapToLong(OccurrenceBatch::size).sum();
    }
  }

  /** The first answer to each question is the single server's. */
  private void check(String question, Object answer) {
    if (!answers.computeIfAbsent(question, _ -> answer).equals(answer)) {
      throw new Disagreement("the cluster's answer to " + question + " is not the single server's");
    }
  }
}
