package dev.suffixd.shard.codec.fm;

import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.succinct.PackedArray;
import dev.suffixd.succinct.Wavelet;

/**
 * Visits every position of some ranges by LF. The ranges are cut at the positions whose row is
 * known, and many pieces walk backward in step, so that even one long range overlaps its misses.
 */
final class TextWalk {
  private static final int LANES = 256;

  /** Receives the positions, in no particular order. */
  interface Visitor {
    /** Takes the {@code index}-th position of all the ranges, with its row and code. */
    void visit(int index, int row, int symbol);
  }

  private final Wavelet.Batch batch;
  private final PackedArray sampledRows;
  private final int rowStep;
  private final DocumentTable documents;
  private final Ranges ranges;
  private final Visitor visitor;
  private final int[] rows;

  /** For each lane: the index that its row is at, its range's end, and where its steps start. */
  private final int[] indexes;

  private final int[] limits;
  private final int[] starts;
  private final long[] steps;

  TextWalk(
      Wavelet bwt,
      PackedArray sampledRows,
      int rowStep,
      DocumentTable documents,
      Ranges ranges,
      Visitor visitor) {
    this.rowStep = rowStep;
    int lanes = (int) Math.min(LANES, ranges.symbols() / rowStep + 2L * ranges.size());
    this.batch = bwt.batch(lanes);
    this.sampledRows = sampledRows;
    this.documents = documents;
    this.ranges = ranges;
    this.visitor = visitor;
    this.rows = new int[lanes];
    this.indexes = new int[lanes];
    this.limits = new int[lanes];
    this.starts = new int[lanes + 1];
    this.steps = new long[lanes * rowStep];
  }

  void run() {
    int active = 0;
    int offset = 0;
    for (int range = 0; range < ranges.size(); range++) {
      int document = ranges.document(range);
      int terminator = documents.end(document);
      int start = ranges.start(range);
      int end = ranges.end(range);
      if (start < 0 || end > terminator) {
        throw new IndexOutOfBoundsException("a range leaves its document");
      }
      for (int position = start; position < end; ) {
        int known = Math.min(position - position % rowStep + rowStep, terminator);
        rows[active] = known == terminator ? document : (int) sampledRows.get(known / rowStep);
        indexes[active] = offset + (known - start);
        starts[active + 1] = starts[active] + (known - position);
        limits[active] = offset + (end - start);
        position = known;
        if (++active == rows.length) {
          drain(active);
          active = 0;
        }
      }
      offset += end - start;
    }
    drain(active);
  }

  private void drain(int count) {
    batch.chains(rows, starts, count, steps);
    for (int lane = 0; lane < count; lane++) {
      int beyond = Math.max(0, indexes[lane] - limits[lane]);
      int index = indexes[lane] - beyond;
      for (int step = starts[lane] + beyond; step < starts[lane + 1]; step++) {
        visitor.visit(--index, (int) steps[step], (int) (steps[step] >>> 32));
      }
    }
  }
}
