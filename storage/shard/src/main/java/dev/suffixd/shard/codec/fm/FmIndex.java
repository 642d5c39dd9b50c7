package dev.suffixd.shard.codec.fm;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.codec.text.TextBlocks;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.index.Costs;
import dev.suffixd.shard.index.LeftwardSearch;
import dev.suffixd.shard.index.LinkedSuffixArray;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.TextReader;
import dev.suffixd.shard.sort.Codes;
import dev.suffixd.succinct.PackedArray;
import dev.suffixd.succinct.RangeSplitter;
import dev.suffixd.succinct.SparseBits;
import dev.suffixd.succinct.Wavelet;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The FM-index with text-order samples (Ocker 2.7): the layouts {@code balanced} and {@code small}.
 *
 * <p>Time, in steps of the wavelet structure: m to find a pattern of m symbols, under the position
 * step for a position, and under m plus the row step to extract m symbols. Space: the wavelet
 * structure and the samples, and any {@link TextBlocks}.
 */
final class FmIndex implements LinkedSuffixArray, LeftwardSearch {
  /** A step of ψ takes about as long as this many of LF. */
  private static final int NEXT_COST = 2;

  /** The nanoseconds of an LF step in a batch, on plain and on compressed bits. */
  private static final double STEP = 45;

  private static final double COMPRESSED_STEP = 250;

  /** The nanoseconds to decode a byte of stored text and to copy it out. */
  private static final double BYTE = 0.45;

  /** The same for a sequence, whose blocks are packed. */
  private static final double PACKED_BYTE = 1;

  /** The share of a walk's time that is left when whole ranges are stepped. */
  private static final double IN_RANGE = 0.8;

  private final int width;
  private final Costs costs;
  private final @Nullable Supplier<TextBlocks> text;
  private final int positionStep;
  private final int rowStep;
  private final DocumentTable documents;
  private final Supplier<Codes> codes;
  private final Supplier<Wavelet> bwt;
  private final Supplier<KmerTable> kmers;
  private final Supplier<SparseBits> marks;
  private final Supplier<PackedArray> positions;
  private final Supplier<PackedArray> starts;
  private final Supplier<PackedArray> rows;

  FmIndex(FmKind kind, Sections in, DocumentTable documents, Supplier<Codes> codes) {
    this.width = kind.alphabet().width();
    this.positionStep = kind.positionStep();
    this.rowStep = kind.rowStep();
    this.documents = documents;
    this.codes = codes;
    this.costs = costs(kind);
    this.text =
        kind.textShift() == 0
            ? null
            : in.lazy(
                TextBlocks.SECTION,
                section ->
                    new TextBlocks(
                        section, documents.start(documents.count()), width, kind.textShift()));
    this.bwt = kind.openBwt(in);
    this.kmers = in.lazy(FmFormat.KMERS, KmerTable::new);
    this.marks = in.lazy(FmFormat.MARKS, SparseBits::open);
    this.positions = in.lazy(FmFormat.POSITIONS, PackedArray::open);
    this.starts = in.lazy(FmFormat.STARTS, PackedArray::open);
    this.rows = in.lazy(FmFormat.ROWS, PackedArray::open);
  }

  @Override
  public long[] find(Patterns patterns, Monitor monitor) {
    return new BackwardSearch(bwt.get(), codes.get(), kmers.get(), patterns).run(monitor);
  }

  @Override
  public void positions(int[] rows, int count) {
    new SampleWalk(bwt.get(), marks.get(), positions.get(), starts.get(), positionStep, count)
        .run(rows, count);
  }

  @Override
  public int[] positions(int first, int count) {
    return bwt.get() instanceof RangeSplitter.Source source
        ? new RangeWalk(source, marks.get(), positions.get(), starts.get(), positionStep, count)
            .run(first, this)
        : LinkedSuffixArray.super.positions(first, count);
  }

  @Override
  public int[] rows(Ranges ranges) {
    int[] out = new int[ranges.symbols()];
    walk(ranges, (index, row, _) -> out[index] = row);
    return out;
  }

  @Override
  public byte[] extract(Ranges ranges) {
    return extract(ranges, text == null ? null : text.get().reader(1), new byte[bytes(ranges)]);
  }

  private int bytes(Ranges ranges) {
    return Math.multiplyExact(ranges.symbols(), width);
  }

  @Override
  public TextReader reader() {
    TextBlocks.Reader blocks = text == null ? null : text.get().reader(TextBlocks.KEPT_BLOCKS);
    return new TextReader() {
      private byte[] reused = {};

      @Override
      public byte[] extract(Ranges ranges) {
        return FmIndex.this.extract(ranges, blocks, new byte[bytes(ranges)]);
      }

      @Override
      public byte[] extractBriefly(Ranges ranges) {
        int bytes = bytes(ranges);
        reused = bytes <= reused.length ? reused : new byte[bytes + bytes / 8];
        return FmIndex.this.extract(ranges, blocks, reused);
      }
    };
  }

  /** A few short ranges that are far apart are cheaper to walk than to decode their blocks. */
  private byte[] extract(Ranges ranges, TextBlocks.@Nullable Reader blocks, byte[] out) {
    double walking = ranges.size() * costs.seek() + ranges.symbols() * costs.nearSymbol();
    if (blocks != null && blocks.work(ranges) * BYTE <= walking) {
      return blocks.extract(ranges, out);
    }
    Codes codes = this.codes.get();
    walk(ranges, (index, _, code) -> codes.decode(code, out, index, width));
    return out;
  }

  private void walk(Ranges ranges, TextWalk.Visitor visitor) {
    new TextWalk(bwt.get(), rows.get(), rowStep, documents, ranges, visitor).run();
  }

  @Override
  public Costs costs() {
    return costs;
  }

  /**
   * A walk takes half the sampling step on average, and each of its steps also checks for a mark.
   * Only plain trees can read the symbols of a range faster than one by one.
   */
  private static Costs costs(FmKind kind) {
    double step = kind.compressed() ? COMPRESSED_STEP : STEP;
    double locate = step * kind.positionStep() * 3 / 4;
    double symbol =
        switch (kind.alphabet()) {
          case BYTES, TOKENS -> BYTE * kind.alphabet().width();
          case DNA, PROTEIN -> PACKED_BYTE;
        };
    boolean plainTree = !kind.compressed() && kind.alphabet() != Alphabet.TOKENS;
    return new Costs(
        locate,
        plainTree ? locate * IN_RANGE : locate,
        step,
        step * kind.rowStep() / 2,
        step,
        kind.textShift() == 0 ? step : symbol);
  }

  @Override
  public int length() {
    return bwt.get().length();
  }

  @Override
  public int position(int row) {
    Wavelet bwt = this.bwt.get();
    SparseBits marks = this.marks.get();
    for (int steps = 0; steps < positionStep; steps++) {
      int sample = marks.indexOf(row);
      if (sample >= 0) {
        return (int) positions.get().get(sample) * positionStep + steps;
      }
      long before = bwt.symbolAndPlace(row);
      row = (int) before;
      if (before >>> 32 == FmFormat.TERMINATOR) {
        return (int) starts.get().get(row) + steps;
      }
    }
    throw new IndexOutOfBoundsException("a row is further from its sample than any can be");
  }

  /** Walks from whichever known row is cheaper: by ψ from the left, or by LF from the right. */
  @Override
  public int row(int position) {
    Wavelet bwt = this.bwt.get();
    int document = documents.at(Objects.checkIndex(position, bwt.length()));
    int terminator = documents.end(document);
    int left = position - position % rowStep;
    int right = Math.min(left + rowStep, terminator);
    if ((position - left) * NEXT_COST < right - position && left >= documents.start(document)) {
      return advance(bwt, (int) rows.get().get(left / rowStep), position - left);
    }
    int row = right == terminator ? document : (int) rows.get().get(right / rowStep);
    for (; right > position; right--) {
      row = (int) bwt.symbolAndPlace(row);
    }
    return row;
  }

  @Override
  public long symbol(int row, int depth) {
    Wavelet bwt = this.bwt.get();
    boolean near = depth <= (positionStep / 2 + rowStep / 3) / NEXT_COST;
    return codes
        .get()
        .symbol(bwt.symbolOf(near ? advance(bwt, row, depth) : row(position(row) + depth)));
  }

  @Override
  public long[] symbols(int[] rows, int[] depths, int count) {
    if (count < LinkBatches.FEW) {
      return LinkedSuffixArray.super.symbols(rows, depths, count);
    }
    long[] symbols = new long[count];
    int near = (positionStep + rowStep) / 2 / LinkBatches.NEXT_COST;
    LinkBatches batches = new LinkBatches(this, bwt.get(), codes.get());
    batches.readNear(rows, depths, near, symbols);
    batches.readFar(rows, depths, near, documents, symbols);
    return symbols;
  }

  private static int advance(Wavelet bwt, int row, int steps) {
    for (; steps > 0; steps--) {
      row = bwt.positionOf(row);
    }
    return row;
  }

  @Override
  public int next(int row) {
    return bwt.get().positionOf(row);
  }

  @Override
  public long prepend(long range, long symbol) {
    return bwt.get().places(codes.get().code(symbol), RowRange.start(range), RowRange.end(range));
  }

  @Override
  public void next(int[] rows, int count) {
    if (count < LinkBatches.FEW) {
      LinkedSuffixArray.super.next(rows, count);
    } else {
      bwt.get().positionsOf(rows, count);
    }
  }

  @Override
  public void prepend(long[] ranges, long[] symbols, int count) {
    if (count < LinkBatches.FEW) {
      LinkedSuffixArray.super.prepend(ranges, symbols, count);
    } else {
      new LinkBatches(this, bwt.get(), codes.get()).prepend(ranges, symbols, count);
    }
  }

  @Override
  public boolean hasRows() {
    return true;
  }

  @Override
  public void longestSuffixes(
      byte[] symbols, int[] ends, int[] lengths, long[] rows, int count, Monitor monitor) {
    new LongestSuffixes(bwt.get(), codes.get(), kmers.get(), width, symbols, ends, lengths, rows)
        .run(count, monitor);
  }
}
