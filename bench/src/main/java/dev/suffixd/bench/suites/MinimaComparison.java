package dev.suffixd.bench.suites;

import dev.suffixd.bench.harness.Answers;
import dev.suffixd.bench.harness.Box;
import dev.suffixd.bench.harness.Comparison;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.peers.PeerIndex;
import dev.suffixd.bench.report.FigureTable;
import dev.suffixd.bench.report.Figures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * Puts the same questions to several structures for range minima over one matrix, and to
 * sdsl-lite's. They take turns round by round, and each must give sdsl-lite's answers.
 */
final class MinimaComparison {
  static final String PEER = "sdsl-lite `rmq_succinct_sct`";

  private final int[] values;
  private final int columns;
  private final Map<String, Comparison.Side<Box>> sides = new LinkedHashMap<>();
  private final Map<String, List<Double>> figures = new LinkedHashMap<>();

  /** A structure that is built. It answers with the minimum's place, counted row by row. */
  record Built(long bytes, ToLongFunction<Box> ask) {}

  /** Takes the matrix row by row. */
  MinimaComparison(int[] values, int columns) {
    this.values = values;
    this.columns = columns;
  }

  /** Times a build. */
  void enter(String name, Supplier<Built> build) {
    long start = System.nanoTime();
    Built built = build.get();
    add(name, built.bytes(), (System.nanoTime() - start) / 1e9, boxes -> time(boxes, built.ask()));
  }

  private void add(String name, long bytes, double seconds, Comparison.Side<Box> side) {
    sides.put(name, side);
    figures.put(
        name, new ArrayList<>(List.of(8.0 * bytes / values.length, seconds * 1e9 / values.length)));
  }

  /** Returns the bytes that a structure takes for each value. */
  double bytesPerValue(String name) {
    return Objects.requireNonNull(figures.get(name)).getFirst() / Byte.SIZE;
  }

  /**
   * Returns each structure's size, build time, and time for a short and a long query.
   *
   * @param shortSide the longest side of a short query; a long one's is the matrix's
   * @throws Disagreement if any answer differs
   */
  FigureTable run(Setup setup, String caption, int shortSide, int questions) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * Integer.BYTES);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().put(values);
    Path file = Files.write(setup.newFolder().resolve("values"), bytes.array());
    try (PeerIndex peer = new PeerIndex(setup, "rmq-sct", file)) {
      add(PEER, peer.bytes(), peer.buildSeconds(), boxes -> peer.minima(boxes, columns));
      ask(shortSide, questions);
      ask(values.length, questions);
    }
    FigureTable table =
        new FigureTable(
            caption,
            List.of(
                "structure",
                "bits a value",
                "build, ns a value",
                "short query, ns",
                "long query, ns"));
    figures.forEach(table::add);
    return table;
  }

  private void ask(int longest, int questions) throws IOException {
    Random random = new Random(longest);
    Map<String, List<Figures>> times = new HashMap<>();
    for (int round = 0; round < Comparison.ROUNDS; round++) {
      List<Box> boxes =
          Stream.generate(() -> Box.random(values.length / columns, columns, longest, random))
              .limit(questions)
              .toList();
      Answers peer = Objects.requireNonNull(sides.get(PEER)).answer(boxes);
      for (Map.Entry<String, Comparison.Side<Box>> side : sides.entrySet()) {
        String name = side.getKey();
        Answers answers = name.equals(PEER) ? peer : side.getValue().answer(boxes);
        answers.checkAgainst(peer, i -> name + ", " + boxes.get(i));
        if (round >= Comparison.WARM_ROUNDS) {
          times
              .computeIfAbsent(name, _ -> new ArrayList<>())
              .add(new Figures(answers.seconds(), peer.seconds()).per(questions));
        }
      }
    }
    figures.forEach((name, line) ->
        line.add(Figures.median(Objects.requireNonNull(times.get(name))).ours() * 1e9));
  }

  private static Answers time(List<Box> boxes, ToLongFunction<Box> ask) {
    long[] places = new long[boxes.size()];
    long start = System.nanoTime();
    for (int i = 0; i < places.length; i++) {
      places[i] = ask.applyAsLong(boxes.get(i));
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Answers(
        seconds, Arrays.stream(places).mapToObj(place -> new long[] {place}).toList());
  }
}
