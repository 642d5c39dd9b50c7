package dev.suffixd.shard.codec.fm;

import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.sort.BuildWorkers;
import dev.suffixd.shard.sort.CodedText;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.shard.sort.Transform;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.succinct.BaseVector;
import dev.suffixd.succinct.PackedArray;
import dev.suffixd.succinct.SparseBits;
import dev.suffixd.succinct.Wavelet;
import java.io.IOException;
import java.lang.foreign.Arena;
import org.jspecify.annotations.Nullable;

/** Builds an {@link FmIndex} in one pass over the suffix array. */
final class FmIndexWriter {
  private static final int BLOCK = 2048;

  private final FmKind kind;
  private final CodedText text;
  private final @Nullable Transform transform;
  private final Wavelet.Builder bwt;
  private final SparseBits.Builder marks;
  private final PackedArray.Builder positions;
  private final PackedArray.Builder starts;
  private final PackedArray.Builder rows;
  private int marked;
  private int started;

  private FmIndexWriter(FmKind kind, SortedSuffixes suffixes, Arena arena) {
    this.kind = kind;
    this.text = suffixes.text();
    this.transform = suffixes.transform();
    int length = suffixes.length();
    Ints frequencies = Ints.allocate(suffixes.codes() + 1L, arena);
    text.count(frequencies);
    int samples = Math.ceilDiv(length, kind.positionStep());
    this.bwt = kind.bwtBuilder(frequencies, arena);
    this.marks = SparseBits.builder(length, samples, arena);
    this.positions = PackedArray.builder(samples, samples, arena);
    this.starts = PackedArray.builder(suffixes.documents(), length, arena);
    this.rows = PackedArray.builder(Math.ceilDiv(length, kind.rowStep()), length, arena);
  }

  /** Writes the sections after the tasks of the workers have ended. */
  static void write(FmKind kind, SortedSuffixes suffixes, SectionWriter out, BuildWorkers workers)
      throws IOException {
    Ints sorted = suffixes.positions();
    try (Workspace workspace = new Workspace()) {
      FmIndexWriter writer = new FmIndexWriter(kind, suffixes, workspace);
      int[] block = new int[BLOCK];
      int[] symbols = new int[BLOCK];
      for (int row = 0; row < sorted.length(); row += BLOCK) {
        int count = Math.min(BLOCK, sorted.length() - row);
        sorted.read(row, count, block);
        writer.readSymbols(row, block, symbols, count);
        writer.add(row, block, symbols, count);
        workers.worked(count);
      }
      Wavelet built = writer.bwt.build();
      workers.await();
      writer.finish(built, suffixes, out, workspace);
    }
  }

  private void readSymbols(int firstRow, int[] block, int[] symbols, int count) {
    if (transform != null) {
      transform.read(firstRow, count, symbols);
      return;
    }
    for (int i = 0; i < count; i++) {
      symbols[i] = text.get(block[i] - 1);
    }
  }

  private void add(int firstRow, int[] block, int[] symbols, int count) {
    // A position with one of these bits set is a multiple of neither step. Testing them avoids a
    // division.
    int unsampled = Integer.lowestOneBit(kind.positionStep() | kind.rowStep()) - 1;
    for (int i = 0; i < count; i++) {
      int position = block[i];

      if (symbols[i] == FmFormat.TERMINATOR) {
        starts.set(started++, position);
      }
      if ((position & unsampled) != 0) {
        continue;
      }
      if (position % kind.positionStep() == 0) {
        marks.add(firstRow + i);
        positions.set(marked++, position / kind.positionStep());
      }
      if (position % kind.rowStep() == 0) {
        rows.set(position / kind.rowStep(), firstRow + i);
      }
    }
    bwt.add(symbols, count);
  }

  private void finish(Wavelet built, SortedSuffixes suffixes, SectionWriter out, Arena arena)
      throws IOException {
    out.add(built instanceof BaseVector ? FmFormat.BASES : FmFormat.BWT, built.segment());
    out.add(FmFormat.KMERS, KmerTable.write(built, suffixes, kind.kmers(built), arena));
    out.add(FmFormat.MARKS, marks.build().segment());
    out.add(FmFormat.POSITIONS, positions.build().segment());
    out.add(FmFormat.STARTS, starts.build().segment());
    out.add(FmFormat.ROWS, rows.build().segment());
  }
}
