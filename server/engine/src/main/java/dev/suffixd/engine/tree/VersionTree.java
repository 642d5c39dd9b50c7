package dev.suffixd.engine.tree;

import dev.suffixd.engine.Filter;
import dev.suffixd.engine.cursor.NodeString;
import dev.suffixd.engine.scope.DocumentFilter;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.engine.text.LongStrings;
import dev.suffixd.engine.text.VersionPositions;
import dev.suffixd.engine.text.VersionText;
import dev.suffixd.shard.index.RowRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The suffix tree of a version's documents in scope. With one shard a move is that shard's own.
 * With several, a node's string is searched for again in the shards that lack it, and text is
 * compared for the length of an edge. Moves take batches, which go to each shard as one. An answer
 * is null where there is no such node. For one thread.
 */
final class VersionTree {
  private final StepRunner steps;
  private final Filter filter;
  private final VersionText text;
  private final int shards;

  VersionTree(VersionText text, Filter filter) {
    DocumentFilter.check(filter);
    this.steps = text.steps();
    this.filter = filter;
    this.text = text;
    this.shards = steps.shards();
  }

  /** Runs one move on a shard. */
  <R, M extends Record & ShardMove<R>> R on(int shard, M move) {
    return steps.run(shard, new ShardMove.Made<>(filter, move));
  }

  private @Nullable Part[] parts(IntFunction<@Nullable Part> part) {
    @Nullable Part[] parts = new Part[shards];
    for (int shard = 0; shard < parts.length; shard++) {
      parts[shard] = part.apply(shard);
    }
    return parts;
  }

  /** A shard's share of a batch. */
  private interface Share {
    @Nullable Part[] run(int shard, SubBatch own);
  }

  /** Gives each shard the items that it takes, and returns for each item all shards' answers. */
  private IntFunction<@Nullable Part[]> spread(
      int count, IntFunction<IntPredicate> takes, Share share) {
    List<@Nullable Part[]> answers = new ArrayList<>();
    for (int next = 0; next < shards; next++) {
      int shard = next;
      SubBatch own = new SubBatch(count, takes.apply(shard));
      @Nullable Part[] all = new Part[count];
      if (own.size() > 0) {
        own.put(share.run(shard, own), all);
      }
      answers.add(all);
    }
    return item -> parts(shard -> answers.get(shard)[item]);
  }

  private static List<Part> partsOf(List<Locus> nodes, int shard, SubBatch own) {
    return own.list(i -> nodes.get(i).part(shard));
  }

  private static @Nullable Locus[] each(int count, IntFunction<@Nullable Locus> node) {
    @Nullable Locus[] nodes = new Locus[count];
    for (int i = 0; i < count; i++) {
      nodes[i] = node.apply(i);
    }
    return nodes;
  }

  /** Returns the node of the one part that there is, if any. */
  private static @Nullable Locus only(@Nullable Part[] parts) {
    for (Part part : parts) {
      if (part != null) {
        return Locus.of(parts, part.depth());
      }
    }
    return null;
  }

  /** Returns the highest node above parts whose strings share {@code known > 0} symbols. */
  @Nullable Locus join(@Nullable Part[] parts, int known) {
    Locus all = Locus.of(parts, known);
    if (all.count() == 0) {
      return null;
    }
    int[] holders = all.shards();
    int depth = Integer.MAX_VALUE;
    for (int shard : holders) {
      depth = Math.min(depth, all.part(shard).depth());
    }
    for (int i = 1; i < holders.length && depth > known; i++) {
      depth = text.commonLength(place(all), place(all, holders[i]), known, depth);
    }
    return Locus.of(parts, depth);
  }

  /** Returns where one occurrence of a node starts; 0 for the root. */
  long place(Locus node) {
    return node.isRoot() ? 0 : place(node, node.home());
  }

  private long place(Locus node, int shard) {
    return VersionPositions.of(
        shard, on(shard, new ShardMove.Positions(List.of(node.part(shard))))[0]);
  }

  /** Returns each node's {@link #place(Locus)}. */
  long[] places(List<Locus> nodes) {
    long[] places = new long[nodes.size()];
    atHome(
        nodes,
        (shard, own) -> {
          int[] positions = on(shard, new ShardMove.Positions(partsOf(nodes, shard, own)));
          for (int k = 0; k < positions.length; k++) {
            places[own.item(k)] = VersionPositions.of(shard, positions[k]);
          }
        });
    return places;
  }

  /** Groups the nodes other than the root by their first shards. */
  private void atHome(List<Locus> nodes, BiConsumer<Integer, SubBatch> group) {
    int[] homes = new int[nodes.size()];
    Arrays.setAll(homes, i -> nodes.get(i).isRoot() ? -1 : nodes.get(i).home());
    for (int next = 0; next < shards; next++) {
      int shard = next;
      SubBatch own = new SubBatch(homes.length, i -> homes[i] == shard);
      if (own.size() > 0) {
        group.accept(shard, own);
      }
    }
  }

  Locus root() {
    return Locus.of(parts(shard -> on(shard, new ShardMove.Root())), 0);
  }

  @Nullable Locus[] find(List<byte[]> patterns) {
    int width = text.alphabet().width();
    IntPredicate searched = i -> patterns.get(i).length > 0;
    IntFunction<@Nullable Part[]> found =
        spread(
            patterns.size(),
            _ -> searched,
            (shard, own) -> on(shard, new ShardMove.Find(own.list(patterns::get))));
    return each(
        patterns.size(),
        i -> searched.test(i) ? join(found.apply(i), patterns.get(i).length / width) : root());
  }

  @Nullable Locus[] named(List<NodeString> names) {
    IntToLongFunction place =
        i -> VersionPositions.of(names.get(i).shard(), names.get(i).position());
    IntPredicate isLeaf = i -> names.get(i).leaf();
    IntPredicate hasRows =
        isLeaf.negate().and(i -> shards == 1 && names.get(i).rows() != RowRange.EMPTY);
    IntFunction<@Nullable Part[]> found =
        spread(
            names.size(),
            _ -> hasRows,
            (shard, own) -> on(shard, new ShardMove.Loci(own.longs(i -> names.get(i).rows()))));
    @Nullable Locus[] nodes = each(names.size(), i -> join(found.apply(i), names.get(i).depth()));
    SubBatch leaves = new SubBatch(names.size(), isLeaf);
    leaves.put(leaves(leaves.longs(place)), nodes);
    SubBatch others = new SubBatch(names.size(), isLeaf.or(hasRows).negate());
    others.put(strings(others.longs(place), others.ints(i -> names.get(i).depth())), nodes);
    return nodes;
  }

  /**
   * Returns the nodes whose strings start at the places and have the given lengths. Long strings
   * are looked up one at a time.
   */
  private @Nullable Locus[] strings(long[] places, int[] lengths) {
    IntPredicate isShort = i -> lengths[i] > 0 && lengths[i] <= LongStrings.SHORT;
    @Nullable Locus[] nodes =
        each(places.length, i -> isShort.test(i) ? null : string(places[i], lengths[i]));
    SubBatch brief = new SubBatch(places.length, isShort);
    brief.put(find(text.read(brief.longs(i -> places[i]), brief.ints(i -> lengths[i]))), nodes);
    return nodes;
  }

  private @Nullable Locus string(long place, int length) {
    if (shards == 1 && LongStrings.suits(on(0, new ShardMove.Format()), length)) {
      return join(
          parts(
              shard -> on(shard, new ShardMove.FindLong(VersionPositions.position(place), length))),
          length);
    }
    return find(List.of(text.read(place, length)))[0];
  }

  @Nullable Locus[] leaves(long[] places) {
    IntFunction<@Nullable Part[]> found =
        spread(
            places.length,
            shard -> i -> VersionPositions.shard(places[i]) == shard,
            (shard, own) ->
                on(
                    shard,
                    new ShardMove.LeavesAt(own.ints(i -> VersionPositions.position(places[i])))));
    return each(places.length, i -> only(found.apply(i)));
  }

  /**
   * Returns the symbols at places up to the depths of nodes other than the root. At its depth a
   * leaf has {@link SuffixArray#END}.
   */
  long[] letters(List<Locus> nodes, int[] places) {
    long[] letters = new long[nodes.size()];
    atHome(
        nodes,
        (shard, own) ->
            own.put(
                on(
                    shard,
                    new ShardMove.Letters(partsOf(nodes, shard, own), own.ints(i -> places[i]))),
                letters));
    return letters;
  }

  /** Returns the nodes that prefixes of the nodes' strings name. */
  @Nullable Locus[] ancestors(List<Locus> nodes, int[] depths) {
    return strings(places(nodes), depths);
  }

  @Nullable Locus[] parents(List<Locus> nodes) {
    IntPredicate below = i -> !nodes.get(i).isRoot();
    IntFunction<@Nullable Part[]> found =
        spread(
            nodes.size(),
            shard -> below.and(i -> nodes.get(i).has(shard)),
            (shard, own) -> on(shard, new ShardMove.Parents(partsOf(nodes, shard, own))));
    if (shards == 1) {
      return each(nodes.size(), i -> only(found.apply(i)));
    }
    long[] places = places(nodes);
    SubBatch own = new SubBatch(nodes.size(), below);
    int[] depths = own.ints(i -> parentDepth(nodes.get(i), places[i], found.apply(i)));
    @Nullable Locus[] parents = new Locus[nodes.size()];
    own.put(strings(own.longs(i -> places[i]), depths), parents);
    return parents;
  }

  /** Takes the node's parent in each shard that has the node. */
  private int parentDepth(Locus node, long place, @Nullable Part[] parents) {
    int depth = 0;
    for (Part parent : parents) {
      depth = Math.max(depth, parent == null ? 0 : parent.depth());
    }
    for (int shard = 0; shard < shards; shard++) {
      depth = node.has(shard) ? depth : longestPrefix(shard, place, depth, node.depth());
    }
    return depth;
  }

  /**
   * Returns the longest prefix of a string that a shard has, if that is more than {@code least}.
   */
  private int longestPrefix(int shard, long place, int least, int most) {
    for (long step = 1; least < most; step *= 2) {
      int length = (int) Math.min(least + step, (least + most + 1L) / 2);
      byte[] prefix = text.read(place, length);
      if (on(shard, new ShardMove.Find(List.of(prefix)))[0] == null) {
        most = length - 1;
      } else {
        least = length;
      }
    }
    return least;
  }

  @Nullable Locus[] children(List<Locus> nodes, long[] symbols) {
    IntFunction<@Nullable Part[]> found =
        spread(
            nodes.size(),
            shard -> i -> nodes.get(i).has(shard),
            (shard, own) ->
                on(
                    shard,
                    new ShardMove.Children(
                        partsOf(nodes, shard, own),
                        own.ints(i -> nodes.get(i).depth()),
                        own.longs(i -> symbols[i]))));
    return each(nodes.size(), i -> join(found.apply(i), nodes.get(i).depth() + 1));
  }

  @Nullable Locus[] firstChildren(List<Locus> nodes) {
    return each(nodes.size(), i -> new Siblings(this, nodes.get(i), null).next());
  }

  @Nullable Locus[] nextSiblings(List<Locus> nodes) {
    @Nullable Locus[] parents = parents(nodes);
    return each(
        nodes.size(),
        i -> {
          Locus parent = parents[i];
          return parent == null ? null : new Siblings(this, parent, nodes.get(i)).next();
        });
  }

  @Nullable Locus[] suffixLinks(List<Locus> nodes) {
    IntPredicate deep = i -> nodes.get(i).depth() > 1;
    IntPredicate local = i -> nodes.get(i).isLeaf() || shards == 1;
    IntFunction<@Nullable Part[]> found =
        spread(
            nodes.size(),
            shard -> deep.and(local).and(i -> nodes.get(i).has(shard)),
            (shard, own) -> on(shard, new ShardMove.SuffixLinks(partsOf(nodes, shard, own))));
    @Nullable Locus[] links =
        each(nodes.size(), i -> nodes.get(i).depth() == 1 ? root() : only(found.apply(i)));
    SubBatch shared = new SubBatch(nodes.size(), deep.and(local.negate()));
    long[] places = places(shared.list(nodes::get));
    Arrays.setAll(places, k -> places[k] + 1);
    shared.put(strings(places, shared.ints(i -> nodes.get(i).depth() - 1)), links);
    return links;
  }

  @Nullable Locus[] weinerLinks(List<Locus> nodes, long[] symbols) {
    // A leaf's string may go on elsewhere, and is then its parent's.
    List<Locus> from = new ArrayList<>(nodes);
    SubBatch leaves = new SubBatch(nodes.size(), i -> nodes.get(i).isLeaf());
    @Nullable Locus[] parents = parents(leaves.list(nodes::get));
    for (int k = 0; k < parents.length; k++) {
      Locus parent = Objects.requireNonNull(parents[k]);
      if (parent.depth() == nodes.get(leaves.item(k)).depth()) {
        from.set(leaves.item(k), parent);
      }
    }
    IntFunction<@Nullable Part[]> found =
        spread(
            nodes.size(),
            shard -> i -> !from.get(i).isRoot() && from.get(i).has(shard),
            (shard, own) ->
                on(
                    shard,
                    new ShardMove.Prepend(partsOf(from, shard, own), own.longs(i -> symbols[i]))));
    @Nullable Locus[] links =
        each(nodes.size(), i -> join(found.apply(i), nodes.get(i).depth() + 1));
    SubBatch roots = new SubBatch(nodes.size(), i -> nodes.get(i).isRoot());
    roots.put(children(roots.list(nodes::get), roots.longs(i -> symbols[i])), links);
    return links;
  }

  @Nullable Locus[] lcas(List<Locus> ones, List<Locus> others) {
    IntPredicate apart =
        i -> !ones.get(i).isRoot() && !others.get(i).isRoot() && !ones.get(i).is(others.get(i));
    int[] meets = new int[ones.size()];
    Arrays.setAll(meets, i -> apart.test(i) ? ones.get(i).shardWith(others.get(i)) : -1);
    IntFunction<@Nullable Part[]> found =
        spread(
            ones.size(),
            shard -> i -> meets[i] == shard,
            (shard, own) ->
                on(
                    shard,
                    new ShardMove.Lcas(
                        own.longs(i -> ones.get(i).part(shard).span(others.get(i).part(shard))))));
    @Nullable Locus[] nodes =
        each(
            ones.size(),
            i ->
                apart.test(i)
                    ? only(found.apply(i))
                    : (ones.get(i).isRoot() ? ones : others).get(i));
    if (shards > 1) {
      SubBatch own = new SubBatch(ones.size(), apart);
      int[] depths = own.ints(i -> commonLength(ones.get(i), others.get(i), nodes[i]));
      own.put(ancestors(own.list(ones::get), depths), nodes);
    }
    return nodes;
  }

  /**
   * Returns how many symbols the strings of two nodes share, given where they meet in a shard that
   * has both.
   */
  private int commonLength(Locus one, Locus other, @Nullable Locus met) {
    int most = Math.min(one.depth(), other.depth());
    return met != null
        ? Math.min(most, met.depth())
        : text.commonLength(place(one), place(other), 0, most);
  }
}
