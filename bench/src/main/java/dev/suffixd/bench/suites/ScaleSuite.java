package dev.suffixd.bench.suites;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffixd.bench.harness.Disagreement;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.harness.SourceTree;
import dev.suffixd.bench.harness.Timed;
import dev.suffixd.bench.report.Bounded;
import dev.suffixd.bench.report.FigureTable;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.ServedIndex;
import dev.suffixd.bench.subjects.ServingProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** How building and serving grow from a tenth of the kernel tree to all of it. */
final class ScaleSuite implements Suite {
  private static final double MEBIBYTE = 1 << 20;

  /** The heap should not grow. This allows for the few objects of each open shard. */
  private static final double SAME_HEAP = 1.05;

  /** One index: its text's size, its build, and its serving from the disk and from the cache. */
  private record Size(double bytes, Build build, ServingProcess cold, ServingProcess cached) {
    List<Double> figures() {
      return List.of(
          bytes / MEBIBYTE,
          (double) build.shards(),
          build.seconds(),
          cached.heapBytes() / MEBIBYTE,
          cached.firstMillis(),
          cold.firstMillis(),
          cold.firstReadBytes() / MEBIBYTE);
    }
  }

  private record Build(double seconds, int shards) {}

  @Override
  public String name() {
    return "scale";
  }

  @Override
  public String description() {
    return "A tenth of the kernel tree beside all of it, with the default settings."
        + " A quick run takes only the folder `kernel`.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    Path linux = setup.corpora().resolve("linux");
    Path root = setup.quick() ? linux.resolve("kernel") : linux;
    SourceTree all = SourceTree.copy(root, setup.newFolder());
    SourceTree tenth = tenth(SourceTree.copy(root, setup.newFolder()));
    // Warm up first. Otherwise compilation would slow the run on a tenth, and so flatter the
    // growth.
    build(SourceTree.copy(linux.resolve("kernel"), setup.newFolder()), setup.newFolder());
    Size small = measure(tenth, setup.newFolder());
    Size large = measure(all, setup.newFolder());
    double time = large.build().seconds() / small.build().seconds();
    double heap = large.cached().heapBytes() / small.cached().heapBytes();
    report.add(Bounded.of("build time", "× the tenth's", time).atMost(13));
    report.add(Bounded.of("live heap while serving", "× the tenth's", heap).atMost(SAME_HEAP));
    report.add(
        Bounded.of("what a first count reads", "MiB", large.cold().firstReadBytes() / MEBIBYTE)
            .atMost(30));
    FigureTable table =
        new FigureTable(
            "The first count is that of a new server, with the index in the page cache or not.",
            List.of(
                "tree",
                "text, MiB",
                "shards",
                "build, s",
                "live heap, MiB",
                "first count, cached, ms",
                "first count, from disk, ms",
                "which reads, MiB"));
    table.add("a tenth", small.figures());
    table.add("all", large.figures());
    report.add(table);
  }

  /** Keeps files with a tenth of the bytes, spread over the tree, and deletes the rest. */
  private static SourceTree tenth(SourceTree tree) throws IOException {
    List<Path> kept = new ArrayList<>();
    long owed = 0;
    for (Path file : tree.files()) {
      long size = Files.size(file);
      owed += size;
      if (owed >= 5 * size) {
        owed -= 10 * size;
        kept.add(file);
      } else {
        Files.delete(file);
      }
    }
    return new SourceTree(tree.root(), kept);
  }

  private static Size measure(SourceTree tree, Path data) throws IOException {
    long bytes = 0;
    long count = 0;
    for (Path file : tree.files()) {
      String text = Files.readString(file, ISO_8859_1);
      bytes += text.length();
      for (int at = -1; (at = text.indexOf(ServingProcess.FIRST, at + 1)) >= 0; ) {
        count++;
      }
    }
    Build build = build(tree, data);
    dropFromCache(data.resolve("shards"));
    Size size = new Size((double) bytes, build, ServingProcess.of(data), ServingProcess.of(data));
    if (size.cold().count() != count || size.cached().count() != count) {
      throw new Disagreement(
          "the files have %d of %s: %s".formatted(count, ServingProcess.FIRST, size));
    }
    return size;
  }

  private static Build build(SourceTree tree, Path data) throws IOException {
    try (ServedIndex index = new ServedIndex(data)) {
      long start = System.nanoTime();
      index.add(tree.root());
      return new Build((System.nanoTime() - start) / 1e9, index.shards());
    }
  }

  /** Drops only these files from the page cache. They are synced, and no longer mapped. */
  private static void dropFromCache(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        Timed.program(List.of("dd", "if=" + file, "iflag=nocache", "count=0", "status=none"), 0);
      }
    }
  }
}
