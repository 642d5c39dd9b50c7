package dev.suffixd.bench.subjects;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.bench.harness.Disagreement;
import dev.suffixd.bench.harness.SourceTree;
import dev.suffixd.bench.report.Bounded;
import dev.suffixd.bench.report.Report;
import dev.suffixd.cli.command.Commands;
import dev.suffixd.cli.command.shell.Host;
import dev.suffixd.client.Document;
import dev.suffixd.client.ResumableResults;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.VersionInfo;
import dev.suffixd.client.Write;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The steps of {@code WritesSuite}, on a server in this process. */
public record ServedTree(
    SuffixdClient client, SourceTree tree, Path data, Report report, boolean quick) {
  private static final String INDEX = "linux";
  private static final int EDITS = 10;

  /** From a few occurrences in the whole tree to millions. */
  private static final List<String> PATTERNS =
      List.of(
          "sched_clock_stable",
          "copy_from_user",
          "spin_lock_irqsave",
          "EXPORT_SYMBOL",
          "return 0;",
          "struct ");

  public void measure() throws IOException {
    add();
    report.add(Bounded.of("documents", "", (double) version().documents()));
    report.add(Bounded.of("shards", "", version().shards()));
    countMicros();
    smallWrites();
    sync();
    deleteTenth();
  }

  private void smallWrites() throws IOException {
    double before = countMicros();
    int shards = version().shards();
    long files = openFiles();
    long mappings = mappings();
    double[] millis = new double[quick ? 300 : 5000];
    System.err.println("Making " + millis.length + " writes");
    for (int i = 0; i < millis.length; i++) {
      String mark = "<written " + i + ">";
      String text = mark + " is one line of a small document.\n".repeat(30);
      long start = System.nanoTime();
      try (Write write = client.write(INDEX)) {
        write.add("written/" + i, text).commit();
      }
      long found = client.count(INDEX, mark);
      millis[i] = (System.nanoTime() - start) / 1e6;
      expect("occurrences of " + mark, 1, found);
    }
    String after = " after " + millis.length + " writes";
    report.add(
        Bounded.of("one document, from write to found (median)", "ms", median(millis)).atMost(100));
    report.add(Bounded.of("more shards" + after, "", version().shards() - shards).atMost(29));
    report.add(Bounded.of("count before the writes", "µs", before));
    // Warms up as before the writes: the merges' code has been keeping the compiler busy.
    countMicros();
    report.add(Bounded.of("count" + after, "× before", countMicros() / before).atMost(3));
    report.add(
        Bounded.of("more open files" + after, "", (double) (openFiles() - files)).atMost(30));
    // The new shards, and the few that a server keeps mapped for calls on older versions.
    report.add(
        Bounded.of("more mappings of the data folder" + after, "", (double) (mappings() - mappings))
            .atMost(64));
  }

  private void sync() throws IOException {
    long lastId = documents().getLast().id();
    String mark = "/* edited for the sync */";
    tree.edit(EDITS, mark);
    long start = System.nanoTime();
    String json = add("--sync");
    report.add(
        Bounded.of("add --sync after editing ten files", "s", (System.nanoTime() - start) / 1e9));
    expect("replaced documents", EDITS, field(json, "replaced"));
    expect("added and removed documents", 0, field(json, "added") + field(json, "removed"));
    expect("edits found", EDITS, client.count(INDEX, mark));
    // Each document that is indexed takes the next id.
    report.add(
        Bounded.of("documents that it indexes", "", (double) (documents().getLast().id() - lastId))
            .atMost(EDITS));
  }

  private void deleteTenth() {
    List<Document> documents = documents();
    double before = countMicros();
    try (Write write = client.write(INDEX)) {
      for (int i = 0; i < documents.size(); i += 10) {
        write.delete(documents.get(i).name());
      }
      expect("removed documents", Math.ceilDiv(documents.size(), 10), write.commit().removed());
    }
    long start = System.nanoTime();
    client.count(INDEX, PATTERNS.getLast());
    report.add(
        Bounded.of("first count after deleting a tenth", "ms", (System.nanoTime() - start) / 1e6)
            .atMost(300));
    report.add(
        Bounded.of("count after deleting a tenth", "× before", countMicros() / before).atMost(3));
  }

  /** Runs the command, which finds the server by its data folder, and returns what it prints. */
  private String add(String... more) {
    System.err.println("Adding " + tree.files().size() + " files");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Host host =
        new Host(InputStream.nullInputStream(), out, System.err, false, false, Map.of(), "suffixd");
    // The tree may lie in a checkout, whose ignore rules are not its own.
    Stream<String> words =
        Stream.of(
            "add",
            INDEX,
            tree.root().toString(),
            "--data",
            data.toString(),
            "--no-ignore",
            "--json");
    expect(
        "exit status of add",
        0,
        Commands.run(host, Stream.concat(words, Stream.of(more)).toArray(String[]::new)));
    return out.toString(UTF_8);
  }

  /** Returns the mean time of a single count over the patterns, in the median round. */
  private double countMicros() {
    double[] rounds = new double[quick ? 200 : 2000];
    for (int i = 0; i < rounds.length; i++) {
      long start = System.nanoTime();
      PATTERNS.forEach(pattern -> client.count(INDEX, pattern));
      rounds[i] = (System.nanoTime() - start) / 1e3 / PATTERNS.size();
    }
    return median(rounds);
  }

  private VersionInfo version() {
    return client.getIndex(INDEX).version();
  }

  private List<Document> documents() {
    List<Document> documents = new ArrayList<>();
    try (ResumableResults<Document> listed = client.documents(INDEX)) {
      listed.forEach(documents::add);
    }
    return documents;
  }

  private static long openFiles() throws IOException {
    try (Stream<Path> open = Files.list(Path.of("/proc/self/fd"))) {
      return open.count();
    }
  }

  private long mappings() throws IOException {
    String folder = data.toRealPath().toString();
    return Files.readAllLines(Path.of("/proc/self/maps")).stream()
        .filter(line -> line.contains(folder))
        .count();
  }

  private static long field(String json, String name) {
    Matcher found = Pattern.compile("\"" + name + "\": ?([0-9]+)").matcher(json);
    if (!found.find()) {
      throw new Disagreement("add printed no " + name + ": " + json);
    }
    return Long.parseLong(found.group(1));
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  private static void expect(String what, long expected, long actual) {
    if (actual != expected) {
      throw new Disagreement("%s: %d, and not %d".formatted(what, actual, expected));
    }
  }
}
