package dev.suffixd.shard.codec.fast;

import static dev.suffixd.succinct.LittleEndian.LONG;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.codec.LayoutKind;
import dev.suffixd.shard.codec.Parameter;
import dev.suffixd.shard.codec.Parameters;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.sort.BuildWorkers;
import dev.suffixd.shard.sort.Codes;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.succinct.PackedArray;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.function.Supplier;

/**
 * The {@code fast} layout: a {@link PlainSuffixArray}.
 *
 * @param alphabet what the symbols are
 * @param inverse whether the row of each position is stored, which trees need for their links
 * @param compressed whether the text is a {@link CompressedText}, which takes only bytes
 * @param positionsPerPrefix the positions for each entry of the {@link PrefixTable}
 * @param mostPrefixes the most entries of that table
 * @param coarseShift the s of the coarse {@link KeySample}
 * @param fineShift the s of the fine one
 */
public record FastKind(
    Alphabet alphabet,
    boolean inverse,
    boolean compressed,
    int positionsPerPrefix,
    int mostPrefixes,
    int coarseShift,
    int fineShift)
    implements LayoutKind {
  /** {@link PlainText}. */
  static final String TEXT = "text";

  /** A {@link PackedArray} of each row's position. */
  static final String POSITIONS = "suffixes.positions";

  /** {@link PrefixTable}. */
  static final String PREFIXES = "suffixes.prefixes";

  /** The coarse {@link KeySample}. */
  static final String COARSE_KEYS = "suffixes.keys.coarse";

  /** The fine {@link KeySample}. */
  static final String FINE_KEYS = "suffixes.keys.fine";

  /** A {@link PackedArray} of each position's row. */
  static final String ROWS = "inverse";

  private static final int BLOCK = 1 << 12;

  /** Returns the layout with a codec's parameters. */
  public static FastKind of(
      Alphabet alphabet, boolean inverse, boolean compressed, Parameters parameters) {
    return new FastKind(
        alphabet,
        inverse,
        compressed,
        parameters.get(Parameter.POSITIONS_PER_PREFIX),
        parameters.get(Parameter.MOST_PREFIXES),
        parameters.get(Parameter.COARSE_KEY_SHIFT),
        parameters.get(Parameter.FINE_KEY_SHIFT));
  }

  /** Only one section is in memory at a time, and none has more than 32 bits a row. */
  @Override
  public int memoryPerRow() {
    return 4;
  }

  @Override
  public int workPerRow() {
    return inverse ? 3 : 2;
  }

  @Override
  public void write(SortedSuffixes suffixes, SectionWriter out, BuildWorkers workers)
      throws IOException {
    writeArrays(suffixes, out, workers);
  }

  /** Writes the sections on this thread. */
  public void writeArrays(SortedSuffixes suffixes, SectionWriter out, Monitor monitor)
      throws IOException {
    if (compressed) {
      CompressedTextWriter.write(suffixes, out, monitor);
    } else {
      PlainText.write(alphabet, suffixes, out, monitor);
    }
    try (Workspace workspace = new Workspace()) {
      out.add(PREFIXES, PrefixTable.write(this, suffixes, workspace, monitor));
      out.add(COARSE_KEYS, KeySample.write(this, suffixes, coarseShift, workspace));
      out.add(FINE_KEYS, KeySample.write(this, suffixes, fineShift, workspace));
    }
    writePositions(suffixes, out, monitor);
    if (inverse) {
      writeRows(suffixes, out, monitor);
    }
  }

  /** Writes a part at a time, so that the array is never held twice. */
  private static void writePositions(SortedSuffixes suffixes, SectionWriter out, Monitor monitor)
      throws IOException {
    int length = suffixes.length();
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment room = arena.allocate(LONG, Math.min(BLOCK, length) + 3L);
      out.add(
          POSITIONS,
          Math.ceilDiv(length, BLOCK),
          part -> {
            int first = part * BLOCK;
            int count = Math.min(BLOCK, length - first);
            PackedArray.Builder packed =
                PackedArray.builder(
                    count,
                    suffixes.text().length() - 1L,
                    SegmentAllocator.prefixAllocator(room.fill((byte) 0)));
            for (int i = 0; i < count; i++) {
              packed.set(i, suffixes.positions().get(first + i));
            }
            monitor.worked(count);
            return PackedArray.part(packed, first, length);
          });
    }
  }

  private static void writeRows(SortedSuffixes suffixes, SectionWriter out, Monitor monitor)
      throws IOException {
    try (Workspace workspace = new Workspace()) {
      int length = suffixes.length();
      PackedArray.Builder packed = PackedArray.builder(length, length - 1L, workspace);
      for (int first = 0, count; first < length; first += count) {
        count = Math.min(BLOCK, length - first);
        for (int row = first; row < first + count; row++) {
          packed.set(suffixes.positions().get(row), row);
        }
        monitor.worked(count);
      }
      out.add(ROWS, packed.build().segment());
    }
  }

  @Override
  public SuffixArray open(Sections in, DocumentTable documents, Supplier<Codes> codes) {
    return new PlainSuffixArray(this, in, documents, codes);
  }
}
