package dev.suffixd.shard.fast;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.DocumentTable;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.SuffixArray;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.layout.LayoutKind;
import dev.suffixd.shard.sort.Codes;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.succinct.PackedArray;
import java.io.IOException;
import java.util.function.Supplier;

/**
 * The {@code fast} layout: a {@link PlainSuffixArray}.
 *
 * @param alphabet what the symbols are
 * @param inverse whether the row of each position is stored, which trees need for their links
 */
public record FastKind(Alphabet alphabet, boolean inverse) implements LayoutKind {
  /** {@link StoredText}. */
  static final String TEXT = "text";

  /** A {@link PackedArray} of each row's position. */
  static final String POSITIONS = "suffixes.positions";

  /** {@link PrefixTable}. */
  static final String PREFIXES = "suffixes.prefixes";

  /** A {@link KeySample}. */
  static final String COARSE_KEYS = "suffixes.keys.coarse";

  /** Another. */
  static final String FINE_KEYS = "suffixes.keys.fine";

  /** A {@link PackedArray} of each position's row. */
  static final String ROWS = "inverse";

  private static final int BLOCK = 1 << 12;

  /** One section at a time, of which none has more than 32 bits a row. */
  @Override
  public int memoryPerRow() {
    return 4;
  }

  @Override
  public int workPerRow() {
    return inverse ? 3 : 2;
  }

  @Override
  public void write(SortedSuffixes suffixes, SectionWriter out, Monitor monitor)
      throws IOException {
    StoredText.write(alphabet, suffixes, out, monitor);
    try (Workspace workspace = new Workspace()) {
      out.add(PREFIXES, PrefixTable.write(suffixes, workspace, monitor));
      out.add(COARSE_KEYS, KeySample.write(alphabet, suffixes, KeySample.COARSE, workspace));
      out.add(FINE_KEYS, KeySample.write(alphabet, suffixes, KeySample.FINE, workspace));
    }
    writePermutation(POSITIONS, suffixes, false, out, monitor);
    if (inverse) {
      writePermutation(ROWS, suffixes, true, out, monitor);
    }
  }

  private static void writePermutation(
      String section, SortedSuffixes suffixes, boolean inverted, SectionWriter out, Monitor monitor)
      throws IOException {
    try (Workspace workspace = new Workspace()) {
      Ints positions = suffixes.positions();
      int length = positions.length();
      PackedArray.Builder packed =
          PackedArray.builder(length, suffixes.text().length() - 1L, workspace);
      for (int first = 0; first < length; first += BLOCK) {
        int end = Math.min(length, first + BLOCK);
        for (int row = first; row < end; row++) {
          int position = positions.get(row);
          packed.set(inverted ? position : row, inverted ? row : position);
        }
        monitor.worked(end - first);
      }
      out.add(section, packed.build().segment());
    }
  }

  @Override
  public SuffixArray open(Sections in, DocumentTable documents, Supplier<Codes> codes) {
    return new PlainSuffixArray(this, in, documents, codes);
  }
}
