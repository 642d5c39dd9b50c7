package dev.suffixd.shard.search;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.shard.index.TextReader;
import dev.suffixd.succinct.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The comparison of a string with the text at a position. Many are run together. */
@Internal
public class Comparison {
  private static final int FIRST_PIECE = 48;
  private static final int LARGEST_PIECE = 1 << 16;

  private final int from;
  private int position;
  private int document;
  private int limit;
  private int shared;
  private boolean textIsLarger;

  /** Takes the string that starts after so many symbols of those that {@link #run} is given. */
  public Comparison(int from) {
    this.from = from;
  }

  /** Prepares to compare up to {@code most} symbols, of which the first {@code known} are equal. */
  public final void aim(DocumentTable documents, int position, int known, int most) {
    this.document = documents.at(position);
    this.position = position;
    this.limit = Math.min(most, documents.end(document) - position);
    this.shared = known;
    this.textIsLarger = false;
  }

  /** Returns where the text is read. */
  public final int position() {
    return position;
  }

  /** Returns how many symbols are equal. */
  public final int shared() {
    return shared;
  }

  /** Tells whether the text has the larger symbol after those. If either has ended, it has not. */
  public final boolean textIsLarger() {
    return textIsLarger;
  }

  /** Runs comparisons. It reads pieces of growing length, and so little past a difference. */
  public static void run(
      List<? extends Comparison> open,
      byte[] symbols,
      int width,
      TextReader reader,
      Monitor monitor) {
    for (int piece = FIRST_PIECE; !open.isEmpty(); piece = Math.min(2 * piece, LARGEST_PIECE)) {
      Ranges ranges = new Ranges();
      for (Comparison each : open) {
        int start = each.position + each.shared;
        ranges.add(each.document, start, start + Math.clamp(each.limit - each.shared, 0, piece));
      }
      byte[] text = reader.extract(ranges);
      monitor.worked(ranges.symbols() + 1L);
      List<Comparison> equal = new ArrayList<>();
      for (int i = 0, at = 0; i < open.size(); at += ranges.end(i) - ranges.start(i++)) {
        Comparison each = open.get(i);
        if (each.goesOn(symbols, width, text, at, ranges.end(i) - ranges.start(i))) {
          equal.add(each);
        }
      }
      open = equal;
    }
  }

  private boolean goesOn(byte[] own, int width, byte[] text, int at, int count) {
    int start = (from + shared) * width;
    int differs =
        Arrays.mismatch(own, start, start + count * width, text, at * width, (at + count) * width);
    if (differs < 0) {
      shared += count;
      return shared < limit;
    }
    shared += differs / width;
    textIsLarger = Byte.compareUnsigned(text[at * width + differs], own[start + differs]) > 0;
    return false;
  }
}
