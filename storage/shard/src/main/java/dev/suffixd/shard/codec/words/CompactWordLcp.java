package dev.suffixd.shard.codec.words;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.index.LcpArray;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.succinct.EliasFano;
import dev.suffixd.succinct.RankedBits;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;

/**
 * The LCP values of k words in text order (Fischer, corollary 7.5). A value plus its position never
 * falls, so the steps are written in unary. A read is a rank, for the word's number, and a select.
 *
 * <p>Space: n + k bits and 17% for their index, and about k × (log(n/k) + 3) for the words'
 * positions.
 */
record CompactWordLcp(EliasFano starts, RankedBits bits, SuffixArray array) implements LcpArray {
  /** {@link EliasFano} of the positions that have a row. */
  private static final String STARTS = "lcp.starts";

  /** {@link RankedBits} with a one at the sum of each one's number, position and value. */
  private static final String BITS = "lcp.bits";

  private static final int REPORT = 1 << 18;

  static void write(EliasFano starts, Ints byWord, SectionWriter out, Monitor monitor)
      throws IOException {
    int count = byWord.length();
    try (Workspace workspace = new Workspace()) {
      RankedBits.Builder bits = RankedBits.builder(count + starts.get(count - 1L), workspace);
      for (int word = 0; word < count; word++) {
        bits.set(word + starts.get(word) + byWord.get(word));
        if (word % REPORT == REPORT - 1) {
          monitor.worked(REPORT);
        }
      }
      out.add(STARTS, starts.segment());
      out.add(BITS, bits.build().segment());
    }
  }

  static CompactWordLcp open(Sections in, SuffixArray array) {
    return new CompactWordLcp(
        EliasFano.open(in.section(STARTS)), RankedBits.open(in.section(BITS)), array);
  }

  @Override
  public int get(int row) {
    return at(array.position(row));
  }

  @Override
  public int[] get(int firstRow, int[] positions) {
    return Arrays.stream(positions).map(this::at).toArray();
  }

  private int at(int position) {
    long word = starts.rank(position);
    return (int)
        Objects.checkIndex(bits.select(word) - word - position, bits.length() - bits.ones() + 1);
  }
}
