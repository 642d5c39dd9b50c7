package dev.suffixd.bench.harness;

import dev.suffixd.shard.index.LinkedSuffixArray;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.read.Shard;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.LongBinaryOperator;
import java.util.stream.Gatherers;
import java.util.stream.LongStream;

/** The five operations on which trees are compared (Ocker 4.4). */
public enum TreeOperation {
  LCA,
  PARENT,
  SUFFIX_LINK,
  DEPTH,
  CHILD;

  public static final int BATCH = 1000;

  /**
   * The input of an operation.
   *
   * @param rows a node, or for {@link #LCA} the range from one leaf to another
   * @param symbol where {@link #CHILD} goes
   */
  public record Question(long rows, long symbol) {
    public int first() {
      return RowRange.start(rows);
    }

    public int last() {
      return RowRange.end(rows) - 1;
    }

    @Override
    public String toString() {
      return "the rows %d to %d and the symbol %d".formatted(first(), last(), symbol);
    }
  }

  /** Answers with a depth, or with a node's first and last row. */
  public Answers answer(Shard shard, List<Question> questions) {
    SuffixTree tree = shard.tree();
    LinkedSuffixArray array = shard.links();
    return time(
        questions,
        switch (this) {
          case LCA -> (rows, _) -> tree.lca(rows);
          case PARENT -> (rows, _) -> tree.parent(rows);
          case SUFFIX_LINK -> (rows, _) -> tree.lca(advance(array, rows));
          case DEPTH -> (rows, _) -> tree.depth(rows);
          case CHILD -> tree::child;
        });
  }

  /** Times one implementation of this operation, which takes rows and a symbol. */
  public Answers time(List<Question> questions, LongBinaryOperator operation) {
    long[] rows = questions.stream().mapToLong(Question::rows).toArray();
    long[] symbols = questions.stream().mapToLong(Question::symbol).toArray();
    long[] results = new long[rows.length];
    long start = System.nanoTime();
    for (int i = 0; i < results.length; i++) {
      results[i] = operation.applyAsLong(rows[i], symbols[i]);
    }
    double seconds = (double) (System.nanoTime() - start) / 1e9;
    return new Answers(seconds, Arrays.stream(results).mapToObj(this::numbers).toList());
  }

  /** Answers as {@link #answer} does, with {@link #BATCH} questions in a call. */
  public Answers answerInBatches(Shard shard, List<Question> questions) {
    List<long[][]> batches =
        questions.stream()
            .gather(Gatherers.windowFixed(BATCH))
            .map(batch ->
                new long[][] {
                  batch.stream().mapToLong(Question::rows).toArray(),
                  batch.stream().mapToLong(Question::symbol).toArray()
                })
            .toList();
    List<LongStream> results = new ArrayList<>();
    long start = System.nanoTime();
    for (long[][] batch : batches) {
      results.add(make(shard, batch[0], batch[1]));
    }
    double seconds = (double) (System.nanoTime() - start) / 1e9;
    return new Answers(
        seconds, results.stream().flatMap(batch -> batch.mapToObj(this::numbers)).toList());
  }

  private LongStream make(Shard shard, long[] rows, long[] symbols) {
    SuffixTree tree = shard.tree();
    return switch (this) {
      case LCA -> Arrays.stream(tree.lcas(rows));
      case PARENT -> Arrays.stream(tree.parents(rows));
      case SUFFIX_LINK -> {
        shard.links().shorten(rows);
        yield Arrays.stream(tree.lcas(rows));
      }
      case DEPTH -> Arrays.stream(tree.depths(rows)).asLongStream();
      case CHILD -> Arrays.stream(tree.children(rows, symbols));
    };
  }

  private long[] numbers(long result) {
    return this == DEPTH
        ? new long[] {result}
        : new long[] {RowRange.start(result), RowRange.end(result) - 1L};
  }

  private static long advance(LinkedSuffixArray array, long rows) {
    return RowRange.of(array.next(RowRange.start(rows)), array.next(RowRange.end(rows) - 1) + 1);
  }

  /** Returns the word for it in reports and in the peer's protocol. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
