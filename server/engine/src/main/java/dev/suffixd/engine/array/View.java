package dev.suffixd.engine.array;

import dev.suffixd.engine.Strand;
import dev.suffixd.engine.exact.Needles;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.index.SuffixArray;

/**
 * How a scope's documents enter its array. In every view but the first, a symbol other than ACGT
 * equals nothing.
 */
public enum View {
  /** As they are. */
  PLAIN,
  /** DNA's forward strand. */
  FORWARD,
  /** Each document's reverse complement. */
  REVERSE,
  /** Each document, and then its reverse complement. */
  BOTH;

  /** Returns the view of an analysis, and refuses a strand that the alphabet does not have. */
  public static View of(Alphabet alphabet, Strand wanted) {
    Strand strand = Needles.strand(wanted, alphabet);
    return alphabet == Alphabet.DNA ? valueOf(strand.name()) : PLAIN;
  }

  /** Returns how many of the array's documents each of the scope's makes. */
  public int copies() {
    return this == BOTH ? 2 : 1;
  }

  /** Tells whether one of the array's documents is a reverse complement. */
  public boolean isReverse(long document) {
    return this == BOTH ? document % 2 == 1 : this == REVERSE;
  }

  /** Tells whether a symbol, or {@link SuffixArray#END}, equals no other, not even itself. */
  public boolean equalsNothing(long symbol) {
    return this == PLAIN
        ? symbol == SuffixArray.END
        : symbol != 'A' && symbol != 'C' && symbol != 'G' && symbol != 'T';
  }
}
