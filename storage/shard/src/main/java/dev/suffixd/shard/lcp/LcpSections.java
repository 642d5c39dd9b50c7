package dev.suffixd.shard.lcp;

import dev.suffixd.shard.Lcp;
import dev.suffixd.shard.LcpArray;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.SuffixArray;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.sort.CodedText;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.shard.sort.Workspace;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.IntStream;

/** Computes, writes and opens a shard's {@link LcpArray}. */
public final class LcpSections {
  private LcpSections() {}

  /** Fills {@code byRow}, which may be the positions, and writes the encoding if there is one. */
  public static void write(
      Lcp encoding, SortedSuffixes suffixes, Ints byRow, SectionWriter out, Monitor monitor)
      throws IOException {
    try (Workspace workspace = new Workspace()) {
      Ints values = Ints.allocate(suffixes.length(), workspace);
      Ints positions = suffixes.positions();
      CodedText text = suffixes.text();
      for (int row = 1; row < suffixes.length(); row++) {
        values.set(positions.get(row), positions.get(row - 1));
      }
      for (int position = 0, length = 0; position < suffixes.length(); position++) {
        int before = values.get(position);
        while (text.get(position + length) != 0
            && text.get(position + length) == text.get(before + length)) {
          length++;
        }
        values.set(position, length);
        length = Math.max(0, length - 1);
      }
      for (int row = 0; row < suffixes.length(); row++) {
        byRow.set(row, values.get(positions.get(row)));
      }
    }
    if (encoding != Lcp.NONE) {
      out.add("lcp", byRow.segment());
    }
  }

  /** Checks the sections, and returns the array if there is one. */
  public static Optional<LcpArray> open(Lcp encoding, Sections in, SuffixArray array) {
    if (encoding == Lcp.NONE) {
      return Optional.empty();
    }
    Ints values = new Ints(in.section("lcp"));
    return Optional.of(
        new LcpArray() {
          @Override
          public int get(int row) {
            return values.get(row);
          }

          @Override
          public int[] get(int firstRow, int[] positions) {
            return IntStream.range(0, positions.length)
                .map(i -> values.get(firstRow + i))
                .toArray();
          }
        });
  }
}
