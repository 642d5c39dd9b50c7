package dev.suffixd.shard.tree.sampled;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.esa.LongStack;
import dev.suffixd.shard.index.RowRange;
import java.lang.foreign.Arena;
import java.util.List;

/**
 * The sampled nodes while they are chosen, children before parents, in 32 bytes each. Nodes with no
 * parent yet are <em>roots</em>, on a stack in row order. The last node added is the tree's root.
 */
final class Forest {
  static final int NONE = -1;

  private static final int ROWS = 0;
  private static final int FAMILY = 1;
  private static final int DEPTH_AND_SPLIT = 2;
  private static final int ROLE_AND_BIT = 3;
  private static final int WORDS = 4;
  private static final int REPORT = 1 << 16;
  private static final List<Role> ROLES = List.of(Role.values());

  /** Why a node is there. */
  enum Role {
    /** It is in the δ-sampled tree. */
    SAMPLED,
    /** It is another node of the suffix tree, which the sampled binary tree needs. */
    ADDED,
    /** It is a node of the binary suffix tree only: some of one node's children. */
    PSEUDO
  }

  /** Receives the parentheses of the tree, from left to right. */
  @FunctionalInterface
  interface Visitor {
    void visit(int node, boolean opens);
  }

  private final LongStack words;
  private final LongStack roots;
  private final LongStack path;
  private final Monitor monitor;
  private int sampled;
  private int deepest;

  Forest(Arena arena, Monitor monitor) {
    this.words = new LongStack(arena);
    this.roots = new LongStack(arena);
    this.path = new LongStack(arena);
    this.monitor = monitor;
  }

  int size() {
    return (int) (words.size() / WORDS);
  }

  /** Returns the number of nodes in the δ-sampled tree. */
  int sampled() {
    return sampled;
  }

  /** Returns the greatest depth among them. */
  int deepest() {
    return deepest;
  }

  /** Adds a node with no children, which is not a root until it is pushed. */
  int add(long rows, int depth, Role role) {
    words.push(rows);
    words.push(pair(NONE, NONE));
    words.push(pair(depth, 0));
    words.push(pair(ROLES.indexOf(role), 0));
    if (role == Role.SAMPLED) {
      sampled++;
      deepest = Math.max(deepest, depth);
    }
    return size() - 1;
  }

  /** Adds a root that takes the roots within its rows as children. */
  int addAboveRoots(long rows, int depth, Role role) {
    int node = add(rows, depth, role);
    while (hasRoots(1, RowRange.start(rows))) {
      adopt(node, popRoot());
    }
    pushRoot(node);
    return node;
  }

  /** Puts a child before the node's others. */
  void adopt(int node, int child) {
    setLow(child, FAMILY, high(node, FAMILY));
    words.set(at(node, FAMILY), pair(child, low(node, FAMILY)));
  }

  /** Tells whether at least so many roots start at a row or later. */
  boolean hasRoots(int count, int row) {
    return roots.size() >= count
        && RowRange.start(rows((int) roots.get(roots.size() - count))) >= row;
  }

  void pushRoot(int node) {
    roots.push(node);
  }

  int popRoot() {
    return (int) roots.pop();
  }

  long rows(int node) {
    return words.get(at(node, ROWS));
  }

  /** Returns the first row of a node, or the row after its last. */
  int border(int node, boolean first) {
    return first ? RowRange.start(rows(node)) : RowRange.end(rows(node));
  }

  /** Returns the depth of a node of the δ-sampled tree. */
  int depth(int node) {
    return high(node, DEPTH_AND_SPLIT);
  }

  Role role(int node) {
    return ROLES.get(high(node, ROLE_AND_BIT));
  }

  /** Returns the first row of the node's second child in the suffix tree, if it was set. */
  int split(int node) {
    return low(node, DEPTH_AND_SPLIT);
  }

  void setSplit(int node, int row) {
    setLow(node, DEPTH_AND_SPLIT, row);
  }

  /** Returns the bit of a code that tells the node's two children apart, if it was set. */
  int bit(int node) {
    return low(node, ROLE_AND_BIT);
  }

  void setBit(int node, int bit) {
    setLow(node, ROLE_AND_BIT, bit);
  }

  /** Visits the parentheses of all nodes. */
  void walk(Visitor visitor) {
    long steps = 0;
    for (int node = size() - 1; node != NONE || path.size() > 0; ) {
      if (node != NONE) {
        visitor.visit(node, true);
        path.push(node);
        node = high(node, FAMILY);
      } else {
        int finished = (int) path.pop();
        visitor.visit(finished, false);
        node = low(finished, FAMILY);
      }
      if (++steps % REPORT == 0) {
        monitor.worked(0);
      }
    }
  }

  /** Visits the nodes of the δ-sampled tree in pre-order, each with its place in that order. */
  void forEachSampled(Numbered visitor) {
    int[] count = {0};
    walk((node, opens) -> {
      if (opens && role(node) == Role.SAMPLED) {
        visitor.visit(node, count[0]++);
      }
    });
  }

  /** Receives a node and its number. */
  @FunctionalInterface
  interface Numbered {
    void visit(int node, int number);
  }

  private int high(int node, int word) {
    return (int) (words.get(at(node, word)) >> Integer.SIZE);
  }

  private int low(int node, int word) {
    return (int) words.get(at(node, word));
  }

  private void setLow(int node, int word, int value) {
    words.set(at(node, word), pair(high(node, word), value));
  }

  private static long at(int node, int word) {
    return (long) node * WORDS + word;
  }

  private static long pair(int high, int low) {
    return (long) high << Integer.SIZE | Integer.toUnsignedLong(low);
  }
}
