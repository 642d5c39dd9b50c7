package dev.suffixd.engine.match;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.index.LeftwardSearch;
import dev.suffixd.shard.index.LinkedSuffixArray;
import dev.suffixd.shard.index.Patterns;
import java.util.ArrayList;
import java.util.List;

/**
 * Lengthens many stretches in step, so that their cache misses overlap. It only searches and
 * compares text, so it is as fast with any tree or none.
 *
 * <p>An FM-index goes leftward a symbol at a time. Any other case <em>probes</em>: it searches for
 * a stretch of twice the known length, and after a miss halves the gap. Rightward, a stretch that
 * has become long for its number of rows is finished by a {@link RowBisection}.
 */
final class Extender {
  /** Locating a row and reading its text takes about as long as probing so many symbols. */
  private static final int SYMBOLS_A_ROW = 12;

  private final QueryText query;
  private final LiveRows live;
  private final LinkedSuffixArray index;
  private final Monitor monitor;

  /** A length that seldom occurs by chance, so that one probe rules most windows out. */
  private final int unlikely;

  private final int[] ends;
  private final int[] lengths;
  private final long[] rows;

  Extender(QueryText query, LiveRows live, int capacity) {
    this.query = query;
    this.live = live;
    this.index = live.context().live().shard().links();
    this.monitor = live.context().monitor();
    this.unlikely = Math.max(1, (bits(index.length()) / 2 + 2) / query.alphabet().width());
    this.ends = new int[capacity];
    this.lengths = new int[capacity];
    this.rows = new long[capacity];
  }

  private static int bits(int number) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(number);
  }

  /**
   * Finishes stretches that are empty and end at their anchors. For one that cannot reach {@code
   * least} symbols, it may only lower the bound.
   */
  void leftward(List<Stretch> stretches, int least) {
    List<Stretch> open =
        index instanceof LeftwardSearch search ? stepLeft(search, stretches, least) : stretches;
    while (!open.isEmpty()) {
      probe(open, true);
      open = open.stream().filter(each -> isOpen(each, least)).toList();
    }
  }

  private static boolean isOpen(Stretch stretch, int least) {
    return stretch.length < stretch.most && (stretch.length > 0 || stretch.most >= least);
  }

  /** Returns those stretches whose longest suffix occurs only outside the scope. */
  private List<Stretch> stepLeft(LeftwardSearch search, List<Stretch> stretches, int least) {
    int count = stretches.size();
    for (int i = 0; i < count; i++) {
      ends[i] = stretches.get(i).anchor;
      lengths[i] = stretches.get(i).most;
    }
    search.longestSuffixes(query.symbols(), ends, lengths, rows, count, monitor);
    List<Stretch> open = new ArrayList<>(0);
    for (int i = 0; i < count; i++) {
      Stretch stretch = stretches.get(i);
      stretch.most = lengths[i];
      if (lengths[i] >= least && live.occurs(rows[i])) {
        stretch.length = lengths[i];
        stretch.rows = rows[i];
      } else if (lengths[i] >= least && --stretch.most >= least) {
        open.add(stretch);
      }
    }
    return open;
  }

  /** Finishes stretches that start at their anchors, and are not empty. */
  void rightward(List<Stretch> stretches) {
    List<Stretch> compared = new ArrayList<>();
    for (List<Stretch> open = stretches; !open.isEmpty(); ) {
      List<Stretch> probed = new ArrayList<>();
      for (Stretch stretch : open) {
        if (stretch.length < stretch.most) {
          boolean few = stretch.length >= SYMBOLS_A_ROW * bits(live.candidates(stretch.rows));
          (few && live.isExact() ? compared : probed).add(stretch);
        }
      }
      probe(probed, false);
      open = probed;
    }
    List<Stretch> narrowed = new RowBisection(query, live).run(compared);
    for (int i = 0; i < narrowed.size(); i++) {
      lengths[i] = narrowed.get(i).length;
    }
    long[] found = find(narrowed, false);
    for (int i = 0; i < found.length; i++) {
      narrowed.get(i).rows = found[i];
    }
  }

  private void probe(List<Stretch> stretches, boolean leftward) {
    for (int i = 0; i < stretches.size(); i++) {
      Stretch stretch = stretches.get(i);
      lengths[i] =
          stretch.overshot
              ? (stretch.length + stretch.most + 1) >>> 1
              : (int) Math.min(stretch.most, Math.max(unlikely, 2L * stretch.length));
    }
    long[] found = find(stretches, leftward);
    for (int i = 0; i < found.length; i++) {
      Stretch stretch = stretches.get(i);
      if (live.occurs(found[i])) {
        stretch.length = lengths[i];
        stretch.rows = found[i];
      } else {
        stretch.most = lengths[i] - 1;
        stretch.overshot = true;
      }
    }
  }

  /** Returns the rows of as many symbols from each anchor as {@link #lengths} says. */
  private long[] find(List<Stretch> stretches, boolean leftward) {
    if (stretches.isEmpty()) {
      return new long[0];
    }
    for (int i = 0; i < stretches.size(); i++) {
      ends[i] = stretches.get(i).anchor + (leftward ? 0 : lengths[i]);
    }
    Patterns patterns = query.patterns(ends, lengths, stretches.size());
    monitor.worked(patterns.symbols().length);
    return index.find(patterns, monitor);
  }
}
