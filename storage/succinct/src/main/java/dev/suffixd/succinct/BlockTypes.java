package dev.suffixd.succinct;

import java.util.Arrays;

/**
 * Numbers the Cartesian trees of blocks of 8 values, and answers queries inside a block from its
 * number alone (Fischer 3.5.1 to 3.5.2.3). With ties, they are Super-Cartesian trees, which also
 * tell equal minima apart from larger values (5.5.2.2, 5.5.2.3).
 *
 * <p>A tree is the history of its rightmost path, a stack: each value pops the larger ones, and is
 * then pushed or ties with the top. Histories are numbered in order with ballot numbers.
 *
 * <p>The table has a word for each type. Its byte j marks the places before j that are on the stack
 * after value j, and bit j of that byte says whether value j tied.
 */
final class BlockTypes {
  static final int SHIFT = 3;
  static final int SIZE = 1 << SHIFT;

  /** The 1,430 Cartesian trees. */
  static final BlockTypes PLAIN = new BlockTypes(false);

  /** The 20,793 Super-Cartesian trees. */
  static final BlockTypes WITH_TIES = new BlockTypes(true);

  private static final long DIAGONAL = 0x8040201008040201L;

  private final boolean ties;

  /** How many histories follow, by the values to come and the height of the stack. */
  private final int[][] ballots = new int[SIZE + 1][SIZE + 2];

  private final long[] table;

  private BlockTypes(boolean ties) {
    this.ties = ties;
    Arrays.fill(ballots[0], 1);
    for (int left = 1; left <= SIZE; left++) {
      for (int height = 0; height + left <= SIZE; height++) {
        ballots[left][height] =
            ballots[left - 1][height + 1]
                + (height > 0 ? ballots[left][height - 1] : 0)
                + (height > 0 && ties ? ballots[left - 1][height] : 0);
      }
    }
    this.table = new long[ballots[SIZE][0]];
    enumerate(0, 0, 0, 0);
  }

  /** Lists from {@code type} on all the ways to finish a word, and returns the next type. */
  private int enumerate(int place, int stack, long word, int type) {
    if (place == SIZE) {
      table[type] = word;
      return type + 1;
    }
    int own = 1 << place;
    type = enumerate(place + 1, stack | own, word | (long) stack << (8 * place), type);
    if (stack == 0) {
      return type;
    }
    if (ties) {
      type = enumerate(place + 1, stack | own, word | (long) (stack | own) << (8 * place), type);
    }
    int top = Integer.highestOneBit(stack & ~tied(word));
    return enumerate(place, stack & (top - 1), word, type);
  }

  /** Returns the number of types. */
  int count() {
    return table.length;
  }

  /** Returns the type of a block, and overwrites the block with the stack. */
  int typeOf(long[] block) {
    int type = 0;
    for (int place = 0, height = 0; place < SIZE; place++) {
      long value = block[place];
      int[] following = ballots[SIZE - 1 - place];
      for (; height > 0 && block[height - 1] > value; height--) {
        type += following[height + 1] + (ties ? following[height] : 0);
      }
      if (ties && height > 0 && block[height - 1] == value) {
        type += following[height + 1];
      } else {
        block[height++] = value;
      }
    }
    return type;
  }

  /** Marks the minima of the places {@code [first, last]}; without ties, only the leftmost. */
  int minima(int type, int first, int last) {
    return minimaIn(table[type], first, last);
  }

  /** Returns a type's word of the table. */
  long answers(int type) {
    return table[type];
  }

  /** As {@link #minima}, from the type's word. */
  static int minimaIn(long word, int first, int last) {
    int stack = (((int) (word >>> (8 * last)) & 255) | 1 << last) & (-1 << first);
    int larger = stack & (stack - 1) & ~tied(word);
    return stack & (Integer.lowestOneBit(larger) - 1);
  }

  /** Gathers the diagonal: no two of its bits share a column, so the product has no carries. */
  private static int tied(long word) {
    return (int) (((word & DIAGONAL) * 0x0101010101010101L) >>> 56);
  }
}
