package dev.suffixd.shard.layout;

import dev.suffixd.shard.DocumentTable;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.SuffixArray;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.sort.Codes;
import dev.suffixd.shard.sort.SortedSuffixes;
import java.io.IOException;
import java.util.function.Supplier;

/** Writes and opens one {@link Layout}, for a format that has it. */
public interface LayoutKind {
  /** Returns the most bytes for a row that {@link #write} holds at once. */
  int memoryPerRow();

  /** Returns how many units {@link #write} reports for a row. */
  int workPerRow();

  /** Writes the sections, the same for the same text, and leaves its input as it is. */
  void write(SortedSuffixes suffixes, SectionWriter out, Monitor monitor) throws IOException;

  /** Returns the suffix array, which reads nothing until a query needs it. */
  SuffixArray open(Sections in, DocumentTable documents, Supplier<Codes> codes);
}
