package dev.suffixd.bench.suites;

import dev.suffixd.app.Server;
import dev.suffixd.app.ServerOptions;
import dev.suffixd.app.Settings;
import dev.suffixd.bench.harness.Disagreement;
import dev.suffixd.bench.harness.JavaCommand;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.report.Bounded;
import dev.suffixd.bench.report.FigureTable;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.JavaStream;
import dev.suffixd.bench.subjects.StreamPass;
import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.Layout;
import dev.suffixd.client.Put;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.Write;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Streams occurrences to each SDK, in a process of its own. */
final class SdksSuite implements Suite {
  private static final String INDEX = "dna";
  private static final String PATTERN = "A";

  /** One copy of the corpus has too few occurrences. */
  private static final int COPIES = 2;

  private static final int DOCUMENT_BYTES = 64 << 10;
  private static final long OCCURRENCES = 20_000_000;

  /** An SDK, the command that streams with it, and its target in millions a second. */
  private record Sdk(String name, List<String> command, double target) {}

  /** For each limit, the first SDK's sum of starts, which all others must get too. */
  private final Map<Long, Long> sums = new HashMap<>();

  @Override
  public String name() {
    return "sdks";
  }

  @Override
  public String description() {
    return "Occurrences of A in two copies of dna, as documents of 64 KiB, from the fast layout on"
        + " loopback to each SDK, which reads every start. A speed is the median of three"
        + " streams.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    List<Sdk> sdks =
        List.of(
            java(),
            script(setup, "Go", 5),
            script(setup, "Python", 5),
            script(setup, "TypeScript", 2));
    try (Server server =
        Server.start(Settings.of(setup.newFolder()), ServerOptions.on("127.0.0.1:0"))) {
      long many = Math.min(OCCURRENCES, load(setup, server.address()));
      long few = many / 10;
      FigureTable memory =
          new FigureTable(
              "Peak resident memory of the client's process in MiB, by the length of its streams.",
              List.of("SDK", millions(few), millions(many)));
      for (Sdk sdk : sdks) {
        System.err.println("Streaming to " + sdk.name());
        List<StreamPass> shorter = stream(sdk, server.address(), few);
        List<StreamPass> longer = stream(sdk, server.address(), many);
        double[] seconds = longer.stream().mapToDouble(StreamPass::seconds).sorted().toArray();
        double speed = many / 1e6 / seconds[seconds.length / 2];
        report.add(
            Bounded.of(sdk.name() + ", " + millions(many), "millions a second", speed)
                .atLeast(sdk.target()));
        memory.add(sdk.name(), List.of(peakMebibytes(shorter), peakMebibytes(longer)));
      }
      report.add(memory);
    }
  }

  /** Makes the index, and returns the pattern's occurrences. */
  private static long load(Setup setup, String server) throws IOException {
    try (SuffixdClient client = SuffixdClient.connect(server)) {
      client.createIndex(INDEX, IndexSettings.DEFAULT.withLayout(Layout.FAST));
      Path corpus = setup.flat(INDEX);
      try (Write write = client.write(INDEX)) {
        for (int copy = 0; copy < COPIES; copy++) {
          try (InputStream text = Files.newInputStream(corpus)) {
            for (int piece = 0; text.available() > 0; piece++) {
              write.put(Put.named(copy + "/" + piece), text.readNBytes(DOCUMENT_BYTES));
            }
          }
        }
        write.commit();
      }
      return client.count(INDEX, PATTERN);
    }
  }

  /** Its heap is smaller than the stream. */
  private static Sdk java() {
    List<String> command = new ArrayList<>(JavaCommand.words());
    command.addAll(
        List.of(
            "-Xmx64m",
            "--enable-native-access=ALL-UNNAMED",
            "--sun-misc-unsafe-memory-access=allow",
            JavaStream.class.getName()));
    return new Sdk("Java", command, 5);
  }

  private static Sdk script(Setup setup, String name, double target) throws IOException {
    String dev =
        setup.checkout().resolve("client", name.toLowerCase(Locale.ROOT), "dev").toString();
    output(List.of(dev, "setup"));
    return new Sdk(name, List.of(dev, "stream"), target);
  }

  private List<StreamPass> stream(Sdk sdk, String server, long limit) throws IOException {
    List<String> command = new ArrayList<>(sdk.command());
    command.addAll(List.of(server, INDEX, PATTERN, Long.toString(limit)));
    List<StreamPass> passes = output(command).stream().map(StreamPass::parse).toList();
    for (StreamPass pass : passes) {
      long sum = sums.computeIfAbsent(limit, _ -> pass.sumOfStarts());
      if (pass.occurrences() != limit || pass.sumOfStarts() != sum) {
        throw new Disagreement(
            "%s got %s, not %d occurrences whose starts sum to %d"
                .formatted(sdk.name(), pass, limit, sum));
      }
    }
    return passes;
  }

  private static List<String> output(List<String> command) throws IOException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    List<String> lines = process.inputReader().readAllLines();
    int status = process.onExit().join().exitValue();
    if (status != 0) {
      throw new IOException(command.getFirst() + " ended with status " + status);
    }
    return lines;
  }

  private static double peakMebibytes(List<StreamPass> passes) {
    return passes.getLast().peakBytes() / (double) (1 << 20);
  }

  private static String millions(long occurrences) {
    return Report.number(occurrences / 1e6) + " million";
  }
}
