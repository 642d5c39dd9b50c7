package dev.suffixd.engine.tree;

import dev.suffixd.engine.Filter;
import dev.suffixd.engine.cursor.NodeName;
import dev.suffixd.engine.scope.DocumentFilter;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.engine.text.LongStrings;
import dev.suffixd.engine.text.Places;
import dev.suffixd.engine.text.VersionText;
import dev.suffixd.shard.RowRange;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The suffix tree of a version's documents in scope. With one shard a move is that shard's own.
 * With several, a node's string is searched for again in the shards that lack it, and text is
 * compared for the length of an edge. A method returns null where there is no such node. For one
 * thread.
 */
final class VersionTree {
  private final StepRunner steps;
  private final Filter filter;
  private final VersionText text;
  private final @Nullable LiveTree[] trees;

  VersionTree(VersionText text, Filter filter) {
    DocumentFilter.check(filter);
    this.steps = text.steps();
    this.filter = filter;
    this.text = text;
    this.trees = new LiveTree[steps.shards()];
  }

  /** Runs one move on a shard. */
  <R> R on(int shard, Function<LiveTree, R> move) {
    return steps.run(
        shard,
        context -> {
          LiveTree tree = trees[shard];
          if (tree == null) {
            tree = new LiveTree(context, filter);
            trees[shard] = tree;
          }
          return move.apply(tree);
        });
  }

  private @Nullable Part[] parts(IntFunction<@Nullable Part> part) {
    @Nullable Part[] parts = new Part[trees.length];
    for (int shard = 0; shard < parts.length; shard++) {
      parts[shard] = part.apply(shard);
    }
    return parts;
  }

  private Locus only(int home, Part part) {
    return Locus.of(parts(shard -> shard == home ? part : null), part.depth());
  }

  /** Returns the highest node above parts whose strings share {@code known > 0} symbols. */
  @Nullable Locus join(@Nullable Part[] parts, int known) {
    Locus all = Locus.of(parts, known);
    if (all.count() == 0) {
      return null;
    }
    int[] shards = all.shards();
    int depth = Integer.MAX_VALUE;
    for (int shard : shards) {
      depth = Math.min(depth, all.part(shard).depth());
    }
    for (int i = 1; i < shards.length && depth > known; i++) {
      depth = text.commonLength(place(all), place(all, shards[i]), known, depth);
    }
    return Locus.of(parts, depth);
  }

  /** Returns where one occurrence of a node starts; 0 for the root. */
  long place(Locus node) {
    return node.isRoot() ? 0 : place(node, node.home());
  }

  private long place(Locus node, int shard) {
    return Places.of(shard, on(shard, tree -> tree.array().position(node.part(shard).row())));
  }

  NodeName name(Locus node) {
    long place = place(node);
    boolean exact = !node.isRoot() && node.part(node.home()).branchesAt(node.depth());
    return new NodeName(
        Places.shard(place),
        Places.position(place),
        node.depth(),
        node.isLeaf(),
        exact ? node.part(node.home()).rows() : RowRange.EMPTY);
  }

  Locus root() {
    return Locus.of(parts(shard -> on(shard, LiveTree::root)), 0);
  }

  @Nullable Locus find(byte[] pattern) {
    return pattern.length == 0
        ? root()
        : join(
            parts(shard -> on(shard, tree -> tree.find(pattern))),
            pattern.length / text.alphabet().width());
  }

  @Nullable Locus find(NodeName name) {
    long place = Places.of(name.shard(), name.position());
    if (name.leaf()) {
      return leaf(place);
    }
    if (trees.length == 1 && name.rows() != RowRange.EMPTY) {
      return join(parts(shard -> on(shard, tree -> tree.locus(name.rows()))), name.depth());
    }
    return find(place, name.depth());
  }

  /** Returns the node that so many symbols from a place name. */
  private @Nullable Locus find(long place, int length) {
    if (trees.length == 1 && LongStrings.suits(on(0, LiveTree::format), length)) {
      return join(
          parts(shard -> on(shard, tree -> tree.findLong(Places.position(place), length))), length);
    }
    return find(text.read(place, length));
  }

  @Nullable Locus leaf(long place) {
    Part part = on(Places.shard(place), tree -> tree.leafAt(Places.position(place)));
    return part == null ? null : only(Places.shard(place), part);
  }

  /**
   * Returns the symbol at a place up to a node's depth, where a leaf has {@link SuffixArray#END}.
   */
  long letter(Locus node, int place) {
    return on(node.home(), tree -> tree.array().symbol(node.part(node.home()).row(), place));
  }

  /** Returns the node that a prefix of a node's string names. */
  Locus ancestor(Locus node, int depth) {
    return Objects.requireNonNull(find(place(node), depth));
  }

  @Nullable Locus parent(Locus node) {
    if (node.isRoot()) {
      return null;
    }
    @Nullable Part[] parents =
        parts(shard -> node.has(shard) ? on(shard, tree -> tree.parent(node.part(shard))) : null);
    if (trees.length == 1) {
      return only(0, Objects.requireNonNull(parents[0]));
    }
    int depth = 0;
    for (Part parent : parents) {
      depth = Math.max(depth, parent == null ? 0 : parent.depth());
    }
    long place = place(node);
    for (int shard = 0; shard < trees.length; shard++) {
      depth = node.has(shard) ? depth : longestPrefix(shard, place, depth, node.depth());
    }
    return ancestor(node, depth);
  }

  /**
   * Returns the longest prefix of a string that a shard has, if that is more than {@code least}.
   */
  private int longestPrefix(int shard, long place, int least, int most) {
    for (long step = 1; least < most; step *= 2) {
      int length = (int) Math.min(least + step, (least + most + 1L) / 2);
      byte[] prefix = text.read(place, length);
      if (on(shard, tree -> tree.find(prefix)) == null) {
        most = length - 1;
      } else {
        least = length;
      }
    }
    return least;
  }

  @Nullable Locus child(Locus node, long symbol) {
    return join(
        parts(shard ->
            node.has(shard)
                ? on(shard, tree -> tree.child(node.part(shard), node.depth(), symbol))
                : null),
        node.depth() + 1);
  }

  @Nullable Locus nextSibling(Locus node) {
    Locus parent = parent(node);
    return parent == null ? null : new Siblings(this, parent, node).next();
  }

  @Nullable Locus suffixLink(Locus node) {
    if (node.depth() <= 1) {
      return node.isRoot() ? null : root();
    }
    if (node.isLeaf() || trees.length == 1) {
      return only(node.home(), on(node.home(), tree -> tree.suffixLink(node.part(node.home()))));
    }
    return find(place(node) + 1, node.depth() - 1);
  }

  @Nullable Locus weinerLink(Locus node, long symbol) {
    if (node.isRoot()) {
      return child(node, symbol);
    }
    // A leaf's string may go on elsewhere, and is then its parent's.
    Locus parent = node.isLeaf() ? Objects.requireNonNull(parent(node)) : node;
    Locus from = parent.depth() == node.depth() ? parent : node;
    return join(
        parts(shard ->
            from.has(shard) ? on(shard, tree -> tree.prepend(from.part(shard), symbol)) : null),
        node.depth() + 1);
  }

  Locus lca(Locus one, Locus other) {
    if (one.isRoot() || other.isRoot() || one.is(other)) {
      return one.isRoot() ? one : other;
    }
    if (trees.length == 1) {
      return only(0, on(0, tree -> tree.lca(one.part(0), other.part(0))));
    }
    return ancestor(one, commonLength(one, other));
  }

  /** Returns how many symbols the strings of two nodes other than the root share. */
  int commonLength(Locus one, Locus other) {
    int most = Math.min(one.depth(), other.depth());
    for (int shard : one.shards()) {
      if (other.has(shard)) {
        return Math.min(
            most, on(shard, tree -> tree.lca(one.part(shard), other.part(shard))).depth());
      }
    }
    return text.commonLength(place(one), place(other), 0, most);
  }
}
