package dev.suffixd.shard.fm;

import static dev.suffixd.shard.fm.FmFormat.POSITION_STEP;
import static dev.suffixd.shard.fm.FmFormat.ROW_STEP;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.sort.ByteText;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.succinct.PackedArray;
import dev.suffixd.succinct.SparseBits;
import dev.suffixd.succinct.WaveletTree;
import dev.suffixd.succinct.WaveletTreeBuilder;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.Arrays;

/** Builds an {@link FmIndex} in one pass over the suffix array. */
public final class FmIndexWriter {
  private static final int BLOCK = 2048;

  private final ByteText.Coded text;
  private final WaveletTreeBuilder bwt;
  private final SparseBits.Builder marks;
  private final PackedArray.Builder positions;
  private final PackedArray.Builder starts;
  private final PackedArray.Builder rows;
  private int marked;
  private int started;

  private FmIndexWriter(ByteText bytes, ByteText.Coded text, Arena arena) {
    this.text = text;
    int length = bytes.length();
    int[] frequencies = new int[FmFormat.ALPHABET];
    Arrays.setAll(frequencies, s -> s == 0 ? bytes.documents() : bytes.frequency(s - 1));
    int samples = Math.ceilDiv(length, POSITION_STEP);
    this.bwt = WaveletTree.builder(frequencies, arena);
    this.marks = SparseBits.builder(length, samples, arena);
    this.positions = PackedArray.builder(samples, samples, arena);
    this.starts = PackedArray.builder(bytes.documents(), length, arena);
    this.rows = PackedArray.builder(Math.ceilDiv(length, ROW_STEP), length, arena);
  }

  /** Sorts the text and writes the index's sections. */
  public static void write(
      ByteText bytes, ByteText.Coded text, Ints sorted, SectionWriter out, Monitor monitor)
      throws IOException {
    try (Workspace workspace = new Workspace()) {

      FmIndexWriter writer = new FmIndexWriter(bytes, text, workspace);
      int[] block = new int[BLOCK];
      int[] symbols = new int[BLOCK];
      for (int row = 0; row < sorted.length(); row += BLOCK) {
        int count = Math.min(BLOCK, sorted.length() - row);
        sorted.read(row, count, block);
        writer.add(row, block, symbols, count);
        monitor.worked(count);
      }
      writer.finish(out);
    }
  }

  private void add(int firstRow, int[] block, int[] symbols, int count) {
    for (int i = 0; i < count; i++) {
      symbols[i] = text.codes().get(block[i] - 1);
    }
    for (int i = 0; i < count; i++) {
      int position = block[i];
      symbols[i] = text.symbols()[symbols[i]];
      if (symbols[i] == FmFormat.TERMINATOR) {
        starts.set(started++, position);
      }
      if ((position & (POSITION_STEP - 1)) == 0) {
        marks.add(firstRow + i);
        positions.set(marked++, position / POSITION_STEP);
        if (position % ROW_STEP == 0) {
          rows.set(position / ROW_STEP, firstRow + i);
        }
      }
    }
    bwt.add(symbols, count);
  }

  private void finish(SectionWriter out) throws IOException {
    out.add(FmFormat.BWT, bwt.build().segment());
    out.add(FmFormat.MARKS, marks.build().segment());
    out.add(FmFormat.POSITIONS, positions.build().segment());
    out.add(FmFormat.STARTS, starts.build().segment());
    out.add(FmFormat.ROWS, rows.build().segment());
  }
}
