package dev.suffixd.bench.suites;

import static java.util.stream.Collectors.joining;

import dev.suffixd.bench.harness.Answers;
import dev.suffixd.bench.harness.Comparison;
import dev.suffixd.bench.harness.Questions;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.harness.Timed;
import dev.suffixd.bench.report.FigureTable;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.SuffixdIndex;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Delimiters;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Gathers the size and speed of every layout and peer, and has {@code peers/plot.py} draw them. */
final class SizeSpeedPlot {
  enum Axis {
    SIZE,
    COUNT,
    LOCATE
  }

  private static final Delimiters DELIMITERS =
      ShardFormat.of(Alphabet.BYTES, Layout.WORDS, Tree.NONE, null).delimiters();

  private record Point(String corpus, String index, boolean ours) {}

  private final Map<Point, double[]> points = new LinkedHashMap<>();
  private final FigureTable unpaired =
      new FigureTable(
          "The layouts that have no peer, in batches. Patterns for `words` start where words do.",
          List.of("layout, text", "× the text", "count, µs a pattern", "locate, µs an occurrence"));

  /** Keeps a layout's first figure, which is the one beside its main peer. */
  void add(String corpus, Layout layout, Axis axis, double figure) {
    put(new Point(corpus, layout.toString(), true), axis, figure);
  }

  void addPeer(String corpus, String kind, Axis axis, double figure) {
    put(new Point(corpus, kind, false), axis, figure);
  }

  private void put(Point point, Axis axis, double figure) {
    double[] figures = points.computeIfAbsent(point, _ -> new double[Axis.values().length]);
    int at = List.of(Axis.values()).indexOf(axis);
    figures[at] = figures[at] == 0 ? figure : figures[at];
  }

  /** Times a layout that has no peer. Its own suite checks its answers. */
  void measure(Sample sample, Layout layout, SuffixdIndex index) {
    byte[] text = sample.text();
    Questions questions = new Questions(text);
    IntPredicate starts =
        layout == Layout.WORDS
            ? at -> at > 0 && DELIMITERS.startsWord(text[at - 1] & 255, text[at] & 255)
            : sample::allows;
    double size = (double) index.bytes() / text.length;
    double count =
        median(
            questions.patterns(sample.patterns(Layout.SMALL), starts),
            round -> index.count(round, Pairing.BATCH));
    double locate =
        median(
            questions.patternsWithOccurrences(
                sample.occurrences(Layout.SMALL), starts, index::count),
            round -> index.locate(round, Pairing.BATCH));
    add(sample.corpus(), layout, Axis.SIZE, size);
    add(sample.corpus(), layout, Axis.COUNT, count);
    add(sample.corpus(), layout, Axis.LOCATE, locate);
    unpaired.add("`%s`, %s".formatted(layout, sample.corpus()), List.of(size, count, locate));
  }

  private static double median(List<List<byte[]>> rounds, Function<List<byte[]>, Answers> side) {
    List<Double> times =
        rounds.stream()
            .map(side)
            .map(found -> found.seconds() * 1e6 / (double) found.total())
            .toList();
    List<Double> timed = times.stream().skip(Comparison.WARM_ROUNDS).sorted().toList();
    return timed.get(timed.size() / 2);
  }

  FigureTable table() {
    return unpaired;
  }

  /** Writes the picture beside the peers' folder, and says where. */
  void draw(Setup setup) throws IOException {
    List<String> lines = new ArrayList<>();
    points.forEach((point, figures) ->
        lines.add(
            Stream.concat(
                    Stream.of(point.corpus(), point.index(), point.ours() ? "suffixd" : "peer"),
                    Arrays.stream(figures).mapToObj(Report::number))
                .collect(joining("\t"))));
    Path table = Files.write(setup.newFolder().resolve("points.tsv"), lines);
    Path picture = setup.peers().resolveSibling("size-speed.svg");
    Timed.program(setup.python("plot.py", table, picture), 0);
    System.err.println("search: drew " + picture);
  }
}
