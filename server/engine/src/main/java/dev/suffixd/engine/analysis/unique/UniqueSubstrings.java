package dev.suffixd.engine.analysis.unique;

import dev.suffixd.engine.analysis.Analysis;
import dev.suffixd.engine.analysis.ForwardStarts;
import dev.suffixd.engine.analysis.Groups;
import dev.suffixd.engine.analysis.Marks;
import dev.suffixd.engine.api.analysis.UniqueSubstring;
import dev.suffixd.engine.array.ScopeArray;
import dev.suffixd.engine.array.View;
import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.esa.EnhancedSuffixArray;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the shortest strings that occur once, or only in one group (Gröpl 12), in linear time.
 *
 * <p>Space: a bit for each position and 8 bytes for each document, or for the shortest from each
 * position 4 bytes for each.
 */
public final class UniqueSubstrings {
  private final Analysis<UniqueSubstring> analysis;
  private final boolean grouped;
  private final View view;
  private final EnhancedSuffixArray array;
  private final BatchedMonitor progress;
  private final SharedPrefixes prefixes;

  /** The rows of the string that was marked last. */
  private long markedFirst;

  private long markedEnd;

  private UniqueSubstrings(
      Analysis<UniqueSubstring> analysis, @Nullable Groups groups, ScopeArray scope) {
    this.analysis = analysis;
    this.grouped = groups != null;
    this.view = scope.view();
    this.array = scope.array();
    this.progress = new BatchedMonitor(analysis);
    this.prefixes = new SharedPrefixes(array, groups, progress);
  }

  /**
   * Gives the strings in the document order of their sites, and the shorter first on a tie. Each
   * group's shortest come group by group.
   */
  public static void find(UniqueSubstring.Options options, Analysis<UniqueSubstring> analysis) {
    Groups groups = options.by().isEmpty() ? null : analysis.groups(options.by());
    if (groups != null) {
      groups.checkSeveral();
    }
    if (options.perPosition()) {
      ScopeArray scope = analysis.array(Integer.BYTES * analysis.rows(), 2);
      new UniqueSubstrings(analysis, groups, scope).fromEachPosition();
    } else {
      long bytes = Marks.bytes(analysis.rows()) + Long.BYTES * analysis.documents();
      new UniqueSubstrings(analysis, groups, analysis.array(bytes, 3))
          .shortest(groups == null ? 1 : groups.count());
    }
  }

  private void fromEachPosition() {
    MemorySegment shares = analysis.arena().allocate(ValueLayout.JAVA_INT, array.rows());
    prefixes.scan(
        (row, _, shared) -> shares.setAtIndex(ValueLayout.JAVA_INT, array.position(row), shared));
    for (long document = 0; document < array.documents(); document += view.copies()) {
      int group = prefixes.groupOfDocument(document);
      long start = array.start(document);
      long symbols = array.start(document + 1) - 1 - start;
      // A later string never ends earlier, so on the reverse strand the last one starts first.
      for (long i = 0; i < symbols; i++) {
        long position = start + (view == View.REVERSE ? symbols - 1 - i : i);
        int shared = shares.getAtIndex(ValueLayout.JAVA_INT, position);
        if (group != Groups.NONE && goesOn(position, shared)) {
          emit(position, shared + 1, group);
        }
        progress.add(view.copies());
      }
      progress.add(view.copies());
    }
  }

  private void shortest(int groups) {
    int[] lengths = new int[groups];
    Arrays.fill(lengths, Integer.MAX_VALUE);
    prefixes.scan((row, group, shared) -> {
      if (shared + 1 < lengths[group] && goesOn(array.position(row), shared)) {
        lengths[group] = shared + 1;
      }
    });
    ForwardStarts starts = new ForwardStarts(array, view);
    Marks sites = new Marks(array.rows(), analysis.arena());
    prefixes.scan((row, group, shared) -> {
      if (shared + 1 == lengths[group]
          && (row < markedFirst || row >= markedEnd)
          && goesOn(array.position(row), shared)) {
        markFirstSite(row, shared + 1, starts, sites);
      }
    });
    emitByGroup(lengths, starts, sites);
  }

  /** Marks where a row's unique string first occurs, unless its reverse complement is earlier. */
  private void markFirstSite(long row, int length, ForwardStarts starts, Marks sites) {
    for (markedFirst = row; prefixes.lcp(markedFirst) >= length; markedFirst--) {
      progress.alive();
    }
    long earliest = Long.MAX_VALUE;
    markedEnd = markedFirst;
    do {
      if (prefixes.groupOfRow(markedEnd) != Groups.NONE) {
        long position = array.position(markedEnd);
        long start = starts.of(position, length);
        boolean mirrored = view == View.BOTH && start != position;
        earliest = Math.min(earliest, 2 * start + (mirrored ? 1 : 0));
      }
      progress.alive();
    } while (prefixes.lcp(++markedEnd) >= length);
    if (earliest % 2 == 0) {
      sites.set(earliest / 2);
    }
  }

  private void emitByGroup(int[] lengths, ForwardStarts starts, Marks sites) {
    long[] firsts = new long[lengths.length];
    Arrays.fill(firsts, -1);
    MemorySegment nexts = analysis.arena().allocate(ValueLayout.JAVA_LONG, array.documents());
    for (long document = array.documents() - view.copies();
        document >= 0;
        document -= view.copies()) {
      int group = prefixes.groupOfDocument(document);
      if (group != Groups.NONE) {
        nexts.setAtIndex(ValueLayout.JAVA_LONG, document, firsts[group]);
        firsts[group] = document;
      }
      progress.alive();
    }
    for (int group = 0; group < lengths.length; group++) {
      for (long document = firsts[group];
          document >= 0;
          document = nexts.getAtIndex(ValueLayout.JAVA_LONG, document)) {
        long end = array.start(document + 1);
        for (long site = sites.next(array.start(document), end);
            site < end;
            site = sites.next(site + 1, end)) {
          // On the reverse strand alone, mirroring a start again gives its position.
          emit(starts.of(site, lengths[group]), lengths[group], group);
        }
        progress.add((end - array.start(document)) * view.copies());
      }
    }
  }

  /** Tells whether a string may hold the symbol after the shared ones. */
  private boolean goesOn(long position, int shared) {
    return !view.equalsNothing(array.symbol(position + shared));
  }

  private void emit(long position, int length, int group) {
    analysis.emit(
        new UniqueSubstring(
            analysis.string(position, length),
            length,
            analysis.site(position, length),
            grouped ? group : Groups.NONE),
        0);
  }
}
