package dev.suffixd.shard.codec;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.SortedSuffixes;
import java.io.IOException;

/** Writes and opens one kind of {@link SuffixTree}. Its sections are named {@code tree.…}. */
public interface TreeFormat extends TreeReader {
  /** What a tree is built from. */
  enum Needs {
    /** It stores nothing. */
    NOTHING,
    /** The LCP values, which overwrite the positions. */
    LCP,
    /** The LCP values, which are not stored, and the positions of all suffixes. */
    LCP_AND_POSITIONS
  }

  /** Returns what {@link #write} reads. */
  default Needs needs() {
    return Needs.LCP;
  }

  /** Returns the bytes that a row takes to build, beyond those of a shard with no tree. */
  default int memoryPerRow() {
    return 3;
  }

  /** Writes the sections, the same for the same text. It may overwrite its arrays. */
  void write(SortedSuffixes suffixes, Ints lcp, SectionWriter out, Monitor monitor)
      throws IOException;
}
