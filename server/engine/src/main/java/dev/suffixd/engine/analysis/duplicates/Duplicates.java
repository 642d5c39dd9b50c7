package dev.suffixd.engine.analysis.duplicates;

import dev.suffixd.engine.analysis.Analysis;
import dev.suffixd.engine.analysis.ForwardStarts;
import dev.suffixd.engine.analysis.Marks;
import dev.suffixd.engine.api.analysis.Duplicate;
import dev.suffixd.engine.text.Refusals;
import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.esa.EnhancedSuffixArray;

/**
 * Finds the ranges that repeated windows cover.
 *
 * <p>The occurrences of one window are a run of rows whose LCP values reach its length. One scan
 * marks the starts of those that count, and the marks are then joined in text order. Linear time,
 * and one bit for each position.
 */
public final class Duplicates {
  private final Analysis<Duplicate> analysis;
  private final int length;
  private final boolean keepFirst;
  private final EnhancedSuffixArray array;
  private final ForwardStarts starts;
  private final Marks windows;
  private final BatchedMonitor progress;

  private Duplicates(Duplicate.Options options, Analysis<Duplicate> analysis) {
    this.analysis = analysis;
    this.length = options.length();
    this.keepFirst = options.keepFirst();
    this.array = analysis.array(Marks.bytes(analysis.rows()), 2).array();
    this.starts = new ForwardStarts(array, analysis.view());
    this.windows = new Marks(array.rows(), analysis.arena());
    this.progress = new BatchedMonitor(analysis);
  }

  /** Gives the ranges in document order, on the forward strand. */
  public static void find(Duplicate.Options options, Analysis<Duplicate> analysis) {
    Refusals.checkPositive(options.length(), "the length of a duplicate");
    Duplicates duplicates = new Duplicates(options, analysis);
    duplicates.scan();
    duplicates.join();
  }

  private void scan() {
    for (long first = 0, row = 1; row <= array.rows(); row++) {
      if (row == array.rows() || array.lcp(row) < length) {
        if (row - first > 1) {
          mark(first, row);
        }
        first = row;
      }
      progress.add(1);
    }
  }

  /** Takes the rows of one window. */
  private void mark(long first, long end) {
    long least = keepFirst ? earliest(first, end) + length : 0;
    for (long row = first; row < end; row++) {
      long start = starts.of(array.position(row), length);
      if (start >= least) {
        windows.set(start);
      }
      progress.alive();
    }
  }

  private long earliest(long first, long end) {
    long earliest = Long.MAX_VALUE;
    for (long row = first; row < end; row++) {
      earliest = Math.min(earliest, starts.of(array.position(row), length));
      progress.alive();
    }
    return earliest;
  }

  /** A terminator lies between the windows of two documents, so they never touch. */
  private void join() {
    long rows = array.rows();
    long next = windows.next(0, rows);
    progress.add(next);
    while (next < rows) {
      long start = next;
      long end;
      do {
        long window = next;
        end = window + length;
        next = windows.next(window + 1, rows);
        progress.add(next - window);
      } while (next <= end);
      long document = array.document(start);
      long origin = array.start(document);
      analysis.emit(
          new Duplicate(analysis.name(document), (int) (start - origin), (int) (end - origin)), 0);
    }
  }
}
