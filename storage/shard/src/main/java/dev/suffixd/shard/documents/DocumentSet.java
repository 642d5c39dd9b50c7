package dev.suffixd.shard.documents;

import dev.suffixd.shard.index.Ranges;
import dev.suffixd.succinct.Internal;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** An immutable set of a shard's documents, such as those that are live or pass a filter. */
@Internal
public final class DocumentSet {
  private final BitSet members;
  private final int universe;
  private final int size;
  private final long symbols;

  private DocumentSet(BitSet members, DocumentTable documents) {
    this.members = members;
    this.universe = documents.count();
    this.size = members.cardinality();
    long rows = 0;
    for (int first = members.nextSetBit(0); first >= 0; ) {
      int end = members.nextClearBit(first);
      rows += documents.start(end) - documents.start(first);
      first = members.nextSetBit(end);
    }
    this.symbols = rows - size;
  }

  /** Returns all of a shard's documents. */
  public static DocumentSet all(DocumentTable documents) {
    BitSet members = new BitSet(documents.count());
    members.set(0, documents.count());
    return new DocumentSet(members, documents);
  }

  /** Returns the members that are not among {@code ordinals}. */
  public DocumentSet without(BitSet ordinals, DocumentTable documents) {
    BitSet left = (BitSet) members.clone();
    left.andNot(ordinals);
    return new DocumentSet(left, documents);
  }

  /** Returns the members that are among {@code ordinals}. */
  public DocumentSet among(BitSet ordinals, DocumentTable documents) {
    BitSet left = (BitSet) ordinals.clone();
    left.and(members);
    return new DocumentSet(left, documents);
  }

  /** Returns a copy of the members' ordinals. */
  public BitSet members() {
    return (BitSet) members.clone();
  }

  /** Returns the members that pass a test. */
  public DocumentSet filter(IntPredicate test, DocumentTable documents) {
    BitSet passed = new BitSet(universe);
    members.stream().filter(test).forEach(passed::set);
    return new DocumentSet(passed, documents);
  }

  /** Returns the documents that are in exactly one of the two sets. */
  public DocumentSet difference(DocumentSet other, DocumentTable documents) {
    BitSet differing = (BitSet) members.clone();
    differing.xor(other.members);
    return new DocumentSet(differing, documents);
  }

  /** Returns the shard's other documents. */
  public DocumentSet complement(DocumentTable documents) {
    return difference(all(documents), documents);
  }

  /** Tells whether a document is a member. */
  public boolean contains(int document) {
    return members.get(document);
  }

  /** Returns the first member from {@code document} on, or -1. */
  public int next(int document) {
    return members.nextSetBit(document);
  }

  /** Returns the last member up to {@code document}, which is at least -1, or else -1. */
  public int previous(int document) {
    return members.previousSetBit(document);
  }

  /** Tells whether the set has all of the shard's documents. */
  public boolean isAll() {
    return size == universe;
  }

  /** Returns the number of members. */
  public int size() {
    return size;
  }

  /** Returns the sum of their lengths. */
  public long symbols() {
    return symbols;
  }

  /** Returns about how much of the heap the set takes. */
  public long bytes() {
    return 64L + members.size() / Byte.SIZE;
  }

  /**
   * Returns the members' next {@code symbols} positions from {@code position} on, fewer at the end
   * of the shard, and no ranges after it.
   */
  public Ranges rangesFrom(int position, int symbols, DocumentTable documents) {
    return ranges(position, Integer.MAX_VALUE, symbols, documents);
  }

  /** Returns those of {@link #rangesFrom} that lie before {@code end}. */
  public Ranges ranges(int position, int end, int symbols, DocumentTable documents) {
    Ranges ranges = new Ranges();
    int document = next(documents.at(position));
    for (; document >= 0 && ranges.symbols() < symbols; document = next(document + 1)) {
      int start = Math.max(position, documents.start(document));
      if (start >= end) {
        break;
      }
      int length =
          Math.min(Math.min(end, documents.end(document)) - start, symbols - ranges.symbols());
      if (length > 0) {
        ranges.add(document, start, start + length);
      }
    }
    return ranges;
  }
}
