package dev.suffixd.shard.codec.documents;

import static dev.suffixd.succinct.LittleEndian.LONG;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.shard.Bisection;
import dev.suffixd.shard.documents.Digest;
import dev.suffixd.shard.documents.MetadataIndex;
import dev.suffixd.shard.documents.Terms;
import dev.suffixd.succinct.EliasFano;
import dev.suffixd.succinct.PackedArray;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;

/**
 * Reads a {@link MetadataIndex}. A key's first and last term are its summary: a range outside them
 * is refused after two reads.
 *
 * <pre>
 * metadata = keys(8) bytes(8) digest(16)* term* firsts offsets starts documents lists terms
 * </pre>
 *
 * <p>The digests are those of the keys, in increasing order. The terms take {@code bytes} in all,
 * with padding to a multiple of 8. Then come {@link EliasFano} sequences, each with its total at
 * the end: every key's first term, every term's first byte, and where its documents start in the
 * {@link PackedArray} that follows. The last two are the same for each document's terms.
 */
public final class StoredMetadata implements MetadataIndex {
  /** The name of its section. */
  public static final String SECTION = "metadata";

  static final int HEADER = 16;
  static final long KEY_BYTES = 16;

  private final MemorySegment keys;
  private final MemorySegment bytes;
  private final EliasFano firsts;
  private final EliasFano offsets;
  private final EliasFano starts;
  private final PackedArray documents;
  private final EliasFano lists;
  private final PackedArray terms;

  StoredMetadata(MemorySegment section) {
    this.keys = section.asSlice(HEADER, section.get(LONG, 0) * KEY_BYTES);
    this.bytes = section.asSlice(HEADER + keys.byteSize(), section.get(LONG, Long.BYTES));
    MemorySegment rest = section.asSlice(HEADER + keys.byteSize() + bytes.byteSize());
    this.firsts = EliasFano.open(rest);
    rest = rest.asSlice(firsts.segment().byteSize());
    this.offsets = EliasFano.open(rest);
    rest = rest.asSlice(offsets.segment().byteSize());
    this.starts = EliasFano.open(rest);
    rest = rest.asSlice(starts.segment().byteSize());
    this.documents = PackedArray.open(rest);
    rest = rest.asSlice(documents.segment().byteSize());
    this.lists = EliasFano.open(rest);
    this.terms = PackedArray.open(rest.asSlice(lists.segment().byteSize()));
  }

  @Override
  public int keys() {
    return (int) (keys.byteSize() / KEY_BYTES);
  }

  @Override
  public int find(String key) {
    Digest sought = Digest.of(key.getBytes(UTF_8));
    int found = Bisection.first(0, keys(), number -> compare(number, sought) >= 0);
    return found < keys() && compare(found, sought) == 0 ? found : -1;
  }

  private int compare(int key, Digest other) {
    int order = Long.compareUnsigned(keys.get(LONG, key * KEY_BYTES), other.high());
    return order != 0
        ? order
        : Long.compareUnsigned(keys.get(LONG, key * KEY_BYTES + Long.BYTES), other.low());
  }

  @Override
  public Span terms(int key) {
    return new Span((int) firsts.get(key), (int) firsts.get(key + 1L));
  }

  @Override
  public Span narrow(Span terms, Terms.Range range) {
    int first = ceiling(terms.first(), terms.end(), range.from());
    return new Span(first, ceiling(first, terms.end(), range.to()));
  }

  private int ceiling(int first, int end, byte[] bound) {
    IntPredicate reached = number -> Terms.ORDER.compare(term(number), bound) >= 0;
    if (first == end || !reached.test(end - 1)) {
      return end;
    }
    return reached.test(first) ? first : Bisection.first(first, end, reached);
  }

  @Override
  public byte[] term(int number) {
    long start = offsets.get(number);
    return bytes.asSlice(start, offsets.get(number + 1L) - start).toArray(JAVA_BYTE);
  }

  @Override
  public long count(Span terms) {
    return starts.get(terms.end()) - starts.get(terms.first());
  }

  @Override
  public void forEachDocument(Span terms, IntPredicate visitor) {
    long end = starts.get(terms.end());
    for (long at = starts.get(terms.first()); at < end; at++) {
      if (!visitor.test((int) Objects.checkIndex(documents.get(at), lists.length() - 1))) {
        return;
      }
    }
  }

  @Override
  public int[] termsOf(int document, Span wanted) {
    int[] found = new int[1];
    int count = 0;
    for (long at = lists.get(document), end = lists.get(document + 1L); at < end; at++) {
      int term = (int) terms.get(at);
      if (term >= wanted.first() && term < wanted.end()) {
        found = count < found.length ? found : Arrays.copyOf(found, 2 * count);
        found[count++] = term;
      }
    }
    return count == found.length ? found : Arrays.copyOf(found, count);
  }
}
