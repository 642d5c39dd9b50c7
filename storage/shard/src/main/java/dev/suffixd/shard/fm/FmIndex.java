package dev.suffixd.shard.fm;

import dev.suffixd.shard.DocumentTable;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.Patterns;
import dev.suffixd.shard.Ranges;
import dev.suffixd.shard.SuffixArray;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.succinct.PackedArray;
import dev.suffixd.succinct.SparseBits;
import dev.suffixd.succinct.WaveletTree;
import java.util.function.Supplier;

/**
 * The FM-index with text-order samples (Ocker 2.7): the {@code balanced} layout.
 *
 * <p>Time, in steps of the wavelet tree: m to find a pattern of m symbols, under 32 for a position,
 * and under m + 64 to extract m symbols. Space: the wavelet tree, and about 1.5 bits a symbol.
 */
public final class FmIndex implements SuffixArray {
  private final DocumentTable documents;
  private final Supplier<WaveletTree> bwt;
  private final Supplier<SparseBits> marks;
  private final Supplier<PackedArray> positions;
  private final Supplier<PackedArray> starts;
  private final Supplier<PackedArray> rows;

  /** Reads nothing until a query needs it. */
  public FmIndex(Sections in, DocumentTable documents) {
    this.documents = documents;
    this.bwt = in.lazy(FmFormat.BWT, WaveletTree::open);
    this.marks = in.lazy(FmFormat.MARKS, SparseBits::open);
    this.positions = in.lazy(FmFormat.POSITIONS, PackedArray::open);
    this.starts = in.lazy(FmFormat.STARTS, PackedArray::open);
    this.rows = in.lazy(FmFormat.ROWS, PackedArray::open);
  }

  @Override
  public long[] find(Patterns patterns, Monitor monitor) {
    return BackwardSearch.find(bwt.get(), patterns, monitor);
  }

  @Override
  public void positions(int[] rows, int count) {
    new SampleWalk(bwt.get(), marks.get(), positions.get(), starts.get(), count).run(rows, count);
  }

  @Override
  public int[] rows(Ranges ranges) {
    int[] out = new int[ranges.symbols()];
    walk(ranges, (index, row, _) -> out[index] = row);
    return out;
  }

  @Override
  public byte[] extract(Ranges ranges) {
    byte[] out = new byte[ranges.symbols()];
    walk(ranges, (index, _, symbol) -> out[index] = (byte) (symbol - 1));
    return out;
  }

  private void walk(Ranges ranges, TextWalk.Visitor visitor) {
    new TextWalk(bwt.get(), rows.get(), documents, ranges, visitor).run();
  }

  /** Half the sampling step, and each step also looks for a mark. */
  @Override
  public int positionCost() {
    return FmFormat.POSITION_STEP * 3 / 4;
  }

  @Override
  public int length() {
    return bwt.get().length();
  }

  @Override
  public int position(int row) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int row(int position) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long symbol(int row, int depth) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int next(int row) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long prepend(long range, long symbol) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean hasRows() {
    return true;
  }
}
