package dev.suffixd.shard.codec;

import dev.suffixd.shard.Lcp;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.lcp.LcpSections;
import dev.suffixd.shard.sort.BuildWorkers;
import dev.suffixd.shard.sort.Codes;
import dev.suffixd.shard.sort.GatheredText;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.shard.sort.SuffixSorter;
import dev.suffixd.shard.sort.Transform;
import java.io.IOException;
import java.lang.foreign.Arena;
import org.jspecify.annotations.Nullable;

/** Writes and opens one {@link Layout}, for a format that has it. */
public interface LayoutKind extends LayoutReader {
  /** Returns the most bytes for a row that {@link #write} holds at once. */
  int memoryPerRow();

  /** Returns how many units {@link #write} reports for a row. */
  int workPerRow();

  /**
   * Tells whether {@link #write} reads the {@link Transform} and starts tasks of its own. If not,
   * it may itself be a task of the {@link BuildWorkers}.
   */
  default boolean isTransformed() {
    return false;
  }

  /**
   * Sorts the suffixes that {@link #write} and the tree take: all, unless the layout keeps fewer.
   */
  default SortedSuffixes sort(
      GatheredText.Coded coded,
      int documents,
      Arena arena,
      @Nullable Transform transform,
      BuildWorkers workers) {
    Codes codes = coded.codes();
    Ints sorted = SuffixSorter.sort(coded.text(), codes.count(), arena, transform, workers);
    return new SortedSuffixes(
        coded.text(), codes.count(), codes::symbol, documents, sorted, transform);
  }

  /** Writes the sections, the same for the same text, and leaves its input as it is. */
  void write(SortedSuffixes suffixes, SectionWriter out, BuildWorkers workers) throws IOException;

  /**
   * Fills {@code byRow}, which may be the array of positions, and writes the LCP array if there is
   * one. It changes nothing until the tasks of the {@link BuildWorkers} have ended, since {@link
   * #write} may be one of them.
   */
  default void writeLcp(
      Lcp encoding, SortedSuffixes suffixes, Ints byRow, SectionWriter out, BuildWorkers workers)
      throws IOException {
    LcpSections.write(encoding, suffixes, byRow, out, workers);
  }
}
