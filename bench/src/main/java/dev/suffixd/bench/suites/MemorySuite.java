package dev.suffixd.bench.suites;

import dev.suffixd.bench.harness.BuildMemory;
import dev.suffixd.bench.harness.Comparison;
import dev.suffixd.bench.harness.Loop;
import dev.suffixd.bench.harness.MemoryProbe;
import dev.suffixd.bench.harness.Questions;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.harness.TreeOperation;
import dev.suffixd.bench.peers.SortedText;
import dev.suffixd.bench.report.Bounded;
import dev.suffixd.bench.report.FigureTable;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.NodeQuestions;
import dev.suffixd.bench.subjects.SuffixdIndex;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.TextStorage;
import dev.suffixd.shard.Tree;
import dev.suffixd.shard.build.ShardBuilder;
import dev.suffixd.shard.index.LinkedSuffixArray;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.shard.read.Shard;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.function.ObjIntConsumer;
import java.util.stream.Gatherers;
import java.util.stream.Stream;

/** The hot loops beside the speed of the memory that they read. */
final class MemorySuite implements Suite {
  private static final int BATCH = Pairing.BATCH;

  @Override
  public String name() {
    return "memory";
  }

  @Override
  public String description() {
    return "Each hot loop on english, beside the latency and bandwidth of a mapped file as large as"
        + " its index.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    Path file = setup.flat("english");
    byte[] text = Files.readAllBytes(file);
    FigureTable machine =
        new FigureTable(
            "The machine, by the size of what is read.",
            List.of("as large as", "MB", "latency, ns", "a line of many, ns", "in order, GB/s"));
    FigureTable table =
        new FigureTable(
            "A step's time, and how many times the latency, or a line of many, that is.",
            List.of("loop, step", "ns", "latencies", "lines of many"));
    for (Layout layout : List.of(Layout.BALANCED, Layout.SMALL, Layout.FAST)) {
      ShardFormat format =
          ShardFormat.of(Alphabet.BYTES, layout, Tree.NONE, null)
              .withText(layout == Layout.FAST ? TextStorage.ON : TextStorage.OFF);
      try (SuffixdIndex index = new SuffixdIndex(setup, format, file)) {
        MemoryProbe memory = MemoryProbe.of(setup, index.bytes());
        machine.add(
            "`" + layout + "`",
            List.of(index.bytes() / 1e6, memory.latency(), memory.line(), memory.gigabytes()));
        Map<String, Double> loops =
            index.read(shard -> new Loops(setup, shard.links(), text).of(layout));
        if (layout != Layout.FAST) {
          double wavelet = writing(format, file);
          loops.put("building the transform, its wavelet tree and samples, a symbol", wavelet);
          if (layout == Layout.BALANCED) {
            loops.putAll(treeLoops(setup, file, wavelet));
          }
        } else {
          double sorted = SortedText.bySuffixd(setup, file, 1).seconds();
          loops.put("induced sorting, a symbol", sorted * 1e9 / text.length);
          double checked = index.read(shard -> Loop.nanos(setup, index.bytes(), _ -> check(shard)));
          report.add(
              Bounded.of("checking sections", "× the bandwidth", 1 / checked / memory.gigabytes()));
        }
        loops.forEach((loop, nanos) ->
            table.add(
                "`%s`: %s".formatted(layout, loop),
                List.of(nanos, nanos / memory.latency(), nanos / memory.line())));
      }
    }
    report.add(machine);
    report.add(table);
  }

  /** The loops of one index. */
  private record Loops(Setup setup, LinkedSuffixArray array, byte[] text) {
    Map<String, Double> of(Layout layout) {
      Map<String, Double> loops = new LinkedHashMap<>();
      if (layout == Layout.FAST) {
        loops.put("binary search alone, a pattern", search(1));
        loops.put("binary search in batches, a pattern", search(BATCH));
      } else {
        int symbols = Questions.PATTERN_LENGTH;
        loops.put("backward search alone, a symbol", search(1) / symbols);
        loops.put("backward search in batches, a symbol", search(BATCH) / symbols);
        loops.put("LF in batches, a symbol extracted", extract(symbols * queries()));
        loops.put("ψ in batches, a row", onRows(array::next));
      }
      loops.put("locate in batches, a row", onRows(array::positions));
      return loops;
    }

    private int queries() {
      return setup.quick() ? BATCH : 20 * BATCH;
    }

    private double search(int batch) {
      List<List<Patterns>> rounds = new ArrayList<>();
      for (List<byte[]> round : new Questions(text).patterns(queries())) {
        rounds.add(
            round.stream()
                .gather(Gatherers.windowFixed(batch))
                .map(call -> Patterns.of(call, Alphabet.BYTES))
                .toList());
      }
      return Loop.nanos(
          setup,
          queries(),
          round ->
              rounds.get(round).stream()
                  .mapToLong(call -> array.find(call, Monitor.NONE)[0])
                  .sum());
    }

    private double onRows(ObjIntConsumer<int[]> loop) {
      SplittableRandom random = new SplittableRandom(1);
      List<int[]> rounds =
          Stream.generate(() -> random.ints(queries(), 1, array.length()).toArray())
              .limit(Comparison.ROUNDS)
              .toList();
      return Loop.nanos(
          setup,
          queries(),
          round -> {
            int[] rows = rounds.get(round).clone();
            loop.accept(rows, rows.length);
            return rows[0];
          });
    }

    private double extract(int symbols) {
      return Loop.nanos(
          setup,
          symbols,
          round -> array.extract(new Ranges().add(0, round * symbols, (round + 1) * symbols))[0]);
    }
  }

  /** Times the default tree of {@code balanced}, given what writing takes without it. */
  private static Map<String, Double> treeLoops(Setup setup, Path text, double bare)
      throws IOException {
    ShardFormat format =
        ShardFormat.of(Alphabet.BYTES, Layout.BALANCED, Tree.SUPER_CARTESIAN, null)
            .withText(TextStorage.OFF);
    Map<String, Double> loops = new LinkedHashMap<>();
    try (SuffixdIndex index = new SuffixdIndex(setup, format, text)) {
      loops.put("building the LCP values and the tree, a symbol", writing(format, text) - bare);
      NodeQuestions questions = NodeQuestions.anywhere(index);
      int count = setup.fewer(5 * BATCH);
      for (TreeOperation operation : TreeOperation.values()) {
        List<List<TreeOperation.Question>> rounds =
            Stream.generate(() -> questions.draw(operation, count))
                .limit(Comparison.ROUNDS)
                .toList();
        loops.put(
            operation + " in batches, a node",
            index.read(shard ->
                Loop.nanos(
                    setup,
                    count,
                    round -> operation.answerInBatches(shard, rounds.get(round)).total())));
      }
    }
    return loops;
  }

  /** Returns the nanoseconds a symbol for all that a build does after sorting. */
  private static double writing(ShardFormat format, Path text) throws IOException {
    int length = Math.toIntExact(Files.size(text));
    try (ShardBuilder builder = BuildMemory.builder(format, length, 1)) {
      BuildMemory.add(builder, text, length);
      builder.sort();
      long start = System.nanoTime();
      builder.write(Channels.newChannel(OutputStream.nullOutputStream()), new UUID(0, 0));
      return (double) (System.nanoTime() - start) / length;
    }
  }

  private static long check(Shard shard) {
    shard.checkSections(Monitor.NONE);
    return 0;
  }
}
