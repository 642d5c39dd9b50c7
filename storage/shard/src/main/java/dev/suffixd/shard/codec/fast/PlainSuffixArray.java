package dev.suffixd.shard.codec.fast;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.file.Lazy;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.index.Costs;
import dev.suffixd.shard.index.LinkedSuffixArray;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.sort.Codes;
import dev.suffixd.succinct.PackedArray;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/**
 * The text and its bit-packed suffix array, with or without the inverse array.
 *
 * <p>Time: O(m log n) at worst and about m + log n to find a pattern of m symbols; O(1) for a
 * position or a symbol. A position's row is O(1) with the inverse, and otherwise a binary search
 * for its suffix. Space: the text, and log n bits a row for each array.
 */
final class PlainSuffixArray implements LinkedSuffixArray {
  /** Locating takes one random read, whereas a scan reads in order. */
  private static final Costs COSTS = new Costs(20, 20, 2.5, 40, 0.5, 0.5);

  private static final Costs COMPRESSED_COSTS = new Costs(20, 20, 2.5, 600, 12, 12);

  private final FastKind kind;
  private final DocumentTable documents;
  private final Supplier<StoredText> text;
  private final Supplier<PackedArray> positions;
  private final Supplier<PrefixTable> prefixes;
  private final Supplier<List<KeySample>> keys;
  private final Supplier<PackedArray> rows;

  PlainSuffixArray(FastKind kind, Sections in, DocumentTable documents, Supplier<Codes> codes) {
    this.kind = kind;
    this.documents = documents;
    this.text =
        new Lazy<>(() ->
            kind.compressed()
                ? new CompressedText(in, documents, codes.get())
                : new PlainText(
                    in.section(FastKind.TEXT), kind.alphabet(), documents, codes.get()));
    this.positions = in.lazy(FastKind.POSITIONS, PackedArray::open);
    this.prefixes = in.lazy(FastKind.PREFIXES, section -> new PrefixTable(section, codes.get()));
    this.keys =
        new Lazy<>(() ->
            List.of(
                new KeySample(in.section(FastKind.COARSE_KEYS), kind.coarseShift()),
                new KeySample(in.section(FastKind.FINE_KEYS), kind.fineShift())));
    this.rows = in.lazy(FastKind.ROWS, PackedArray::open);
  }

  @Override
  public int length() {
    return (int) positions.get().length();
  }

  @Override
  public int position(int row) {
    return (int) positions.get().get(row);
  }

  @Override
  public int row(int position) {
    if (hasRows()) {
      return (int) rows.get().get(position);
    }
    long symbol =
        text.get().symbol(Objects.checkIndex(position, documents.start(documents.count())));
    return symbol == END
        ? documents.at(position)
        : firstNotBefore(prefixes.get().rows(symbol), 0, position);
  }

  @Override
  public long symbol(int row, int depth) {
    return text.get().symbol(position(row) + depth);
  }

  @Override
  public int next(int row) {
    return row(position(row) + 1);
  }

  @Override
  public long prepend(long range, long symbol) {
    long bucket = prefixes.get().rows(symbol);
    int start = firstLinkedTo(bucket, RowRange.start(range));
    return RowRange.of(
        start, firstLinkedTo(RowRange.of(start, RowRange.end(bucket)), RowRange.end(range)));
  }

  /** Returns the first of some rows with one first symbol whose {@link #next} is at least a row. */
  private int firstLinkedTo(long range, int row) {
    if (row == length()) {
      return RowRange.end(range);
    }
    return hasRows()
        ? first(range, other -> next(other) >= row)
        : firstNotBefore(range, 1, position(row));
  }

  /**
   * Returns the first row whose suffix, less {@code skip} symbols, is at least that at a position.
   */
  private int firstNotBefore(long range, int skip, int position) {
    return first(range, row -> text.get().compareSuffixes(position(row) + skip, position) >= 0);
  }

  private static int first(long range, IntPredicate reached) {
    int low = RowRange.start(range);
    for (int high = RowRange.end(range); low < high; ) {
      int middle = (low + high) >>> 1;
      if (reached.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  @Override
  public boolean hasRows() {
    return kind.inverse();
  }

  @Override
  public long[] find(Patterns patterns, Monitor monitor) {
    return new BinarySearch(text.get(), positions.get(), prefixes.get(), keys.get(), patterns)
        .run(monitor);
  }

  @Override
  public void positions(int[] rows, int count) {
    PackedArray positions = this.positions.get();
    for (int i = 0; i < count; i++) {
      rows[i] = (int) positions.get(rows[i]);
    }
  }

  @Override
  public int[] rows(Ranges ranges) {
    int[] out = new int[ranges.symbols()];
    for (int range = 0, index = 0; range < ranges.size(); range++) {
      check(ranges, range);
      for (int position = ranges.start(range); position < ranges.end(range); position++) {
        out[index++] = row(position);
      }
    }
    return out;
  }

  @Override
  public byte[] extract(Ranges ranges) {
    byte[] out = new byte[Math.multiplyExact(ranges.symbols(), kind.alphabet().width())];
    for (int range = 0, index = 0; range < ranges.size(); range++) {
      check(ranges, range);
      text.get().extract(ranges.start(range), ranges.end(range), out, index);
      index += ranges.end(range) - ranges.start(range);
    }
    return out;
  }

  private void check(Ranges ranges, int range) {
    if (ranges.start(range) < 0 || ranges.end(range) > documents.end(ranges.document(range))) {
      throw new IndexOutOfBoundsException("a range leaves its document");
    }
  }

  @Override
  public Costs costs() {
    return kind.compressed() ? COMPRESSED_COSTS : COSTS;
  }
}
