package dev.suffixd.engine.analysis.repeats;

import dev.suffixd.engine.analysis.Analysis;
import dev.suffixd.engine.array.ScopeArray;
import dev.suffixd.engine.array.View;
import dev.suffixd.shard.esa.BottomUp;
import dev.suffixd.shard.esa.EnhancedSuffixArray;
import dev.suffixd.shard.index.SuffixArray;
import java.util.function.Consumer;

/** What the analyses of repeated strings ask about an array's suffixes and nodes. */
public final class Suffixes {
  /** From here up, a left neighbour is one that equals no other. All are below 2^42. */
  static final long UNEQUAL = 1L << Integer.SIZE;

  private static final int STEPS_IN_REPORT = 1 << 16;

  private final EnhancedSuffixArray array;
  private final View view;
  private final int minLength;
  private final Analysis<?> analysis;
  private int steps;

  /** Looks at the strings of at least {@code minLength} symbols, which is 1 or more. */
  public Suffixes(ScopeArray scope, int minLength, Analysis<?> analysis) {
    this.array = scope.array();
    this.view = scope.view();
    this.minLength = minLength;
    this.analysis = analysis;
  }

  public EnhancedSuffixArray array() {
    return array;
  }

  /** Visits the nodes of long enough strings, in post-order. Their ends never decrease. */
  public void traverse(Consumer<BottomUp> visitor) {
    BottomUp.traverse(
        array.rows(),
        array::lcp,
        analysis.arena(),
        analysis,
        node -> {
          step();
          if (node.depth() >= minLength) {
            visitor.accept(node);
          }
        });
  }

  /** Tells whether the traversal will visit a node's parent. */
  public boolean visitsParent(BottomUp node) {
    return joinsPrevious(node.start()) || joinsPrevious(node.end());
  }

  /** Tells whether a row and the one before it are in one visited node. */
  boolean joinsPrevious(long row) {
    return row < array.rows() && array.lcp(row) >= minLength;
  }

  /** Returns a number that two rows share just if their suffixes have equal left neighbours. */
  public long left(long row) {
    step();
    long position = array.position(row);
    long symbol = position == 0 ? SuffixArray.END : array.symbol(position - 1);
    return view.equalsNothing(symbol) ? UNEQUAL + position : symbol;
  }

  boolean isReverse(long position) {
    return view != View.PLAIN && view.isReverse(array.document(position));
  }

  /** Tells whether a result with this first site is left to its reverse complement. */
  public boolean isMirror(long position) {
    return view == View.BOTH && isReverse(position);
  }

  /** Tells whether one occurrence of a string is before another in document order. */
  boolean isBefore(long position, long other, int length) {
    return view == View.PLAIN ? position < other : order(position, length) < order(other, length);
  }

  /** Orders by document, then by start on the forward strand, then forward first. */
  private long order(long position, int length) {
    long document = array.document(position);
    if (!view.isReverse(document)) {
      return 2 * position;
    }
    long start = array.start(document + 1) - 1 - position - length;
    return 2 * (array.start(document - document % view.copies()) + start) + 1;
  }

  /** Counts a small piece of work, so that a call can be cancelled within one node. */
  public void step() {
    if (++steps == STEPS_IN_REPORT) {
      steps = 0;
      analysis.worked(0);
    }
  }
}
