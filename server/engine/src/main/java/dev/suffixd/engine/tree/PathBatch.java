package dev.suffixd.engine.tree;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.IndexSettings;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.api.tree.Move;
import dev.suffixd.engine.api.tree.Start;
import dev.suffixd.engine.api.tree.TreePath;
import dev.suffixd.engine.exact.Needles;
import dev.suffixd.shard.Alphabet;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Follows many paths together: each round makes the moves of one kind as one batch. */
final class PathBatch {
  private final Navigator navigator;
  private final VersionTree tree;
  private final IndexSettings settings;

  /** How far a path has come. */
  static final class Traversal {
    private final List<Move> moves;
    final ByteArrayOutputStream letters = new ByteArrayOutputStream();

    /** Null once a move has led nowhere. */
    @Nullable Locus node;

    int made;

    private Traversal(TreePath path, @Nullable Locus start) {
      this.moves = path.moves();
      this.node = start;
    }

    /** Returns the next move, which once all have been followed can only be a page of children. */
    @Nullable Move next() {
      return node != null && made < moves.size() ? moves.get(made) : null;
    }

    private boolean goesOn() {
      return next() != null && !(next() instanceof Move.Children);
    }
  }

  PathBatch(Navigator navigator, IndexSettings settings) {
    this.navigator = navigator;
    this.tree = navigator.tree();
    this.settings = settings;
  }

  /** Follows each path to its end, or to the children that it ends with. */
  List<Traversal> follow(List<TreePath> paths) {
    paths.forEach(PathBatch::check);
    @Nullable Locus[] starts = navigator.find(paths.stream().map(TreePath::start).toList());
    List<Traversal> all =
        IntStream.range(0, starts.length)
            .mapToObj(i -> new Traversal(paths.get(i), starts[i]))
            .toList();
    List<Traversal> active = new ArrayList<>(all);
    for (active.removeIf(traversal -> !traversal.goesOn());
        !active.isEmpty();
        active.removeIf(traversal -> !traversal.goesOn())) {
      Map<Object, List<Traversal>> kinds = new LinkedHashMap<>();
      for (Traversal traversal : active) {
        Move move = traversal.moves.get(traversal.made);
        Object kind = move instanceof Move.To ? move : move.getClass();
        kinds.computeIfAbsent(kind, _ -> new ArrayList<>()).add(traversal);
      }
      kinds.values().forEach(this::advance);
    }
    return all;
  }

  private static void check(TreePath path) {
    if (path.moves().reversed().stream().skip(1).anyMatch(Move.Children.class::isInstance)) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          "a move follows 'children', which ends a path; go on from one child");
    }
  }

  private void advance(List<Traversal> alike) {
    @Nullable Locus[] reached = move(alike);
    for (int i = 0; i < reached.length; i++) {
      alike.get(i).node = reached[i];
      alike.get(i).made += reached[i] == null ? 0 : 1;
    }
  }

  private @Nullable Locus[] move(List<Traversal> alike) {
    List<Locus> nodes = alike.stream().map(one -> Objects.requireNonNull(one.node)).toList();
    List<Move> moves = alike.stream().map(one -> one.moves.get(one.made)).toList();
    return switch (moves.getFirst()) {
      case Move.To.PARENT -> tree.parents(nodes);
      case Move.To.FIRST_CHILD -> tree.firstChildren(nodes);
      case Move.To.NEXT_SIBLING -> tree.nextSiblings(nodes);
      case Move.To.SUFFIX_LINK -> tree.suffixLinks(nodes);
      case Move.Child _ ->
          tree.children(nodes, numbers(moves, Move.Child.class, move -> symbol(move.symbol())));
      case Move.WeinerLink _ ->
          tree.weinerLinks(
              nodes, numbers(moves, Move.WeinerLink.class, move -> symbol(move.symbol())));
      case Move.Lca _ ->
          lcas(nodes, moves.stream().map(Move.Lca.class::cast).map(Move.Lca::other).toList());
      case Move.Ancestor _ ->
          ancestors(nodes, numbers(moves, Move.Ancestor.class, Move.Ancestor::depth));
      case Move.Letter _ ->
          letters(alike, nodes, numbers(moves, Move.Letter.class, Move.Letter::place));
      case Move.Children _ -> throw new IllegalArgumentException("children are no single node");
    };
  }

  private static <M> long[] numbers(List<Move> moves, Class<M> kind, ToLongFunction<M> number) {
    return moves.stream().map(kind::cast).mapToLong(number).toArray();
  }

  private @Nullable Locus[] lcas(List<Locus> nodes, List<Start> starts) {
    @Nullable Locus[] others = navigator.find(starts);
    SubBatch found = new SubBatch(others.length, i -> others[i] != null);
    found.put(
        tree.lcas(found.list(nodes::get), found.list(i -> Objects.requireNonNull(others[i]))),
        others);
    return others;
  }

  private @Nullable Locus[] ancestors(List<Locus> nodes, long[] depths) {
    SubBatch above =
        new SubBatch(depths.length, i -> depths[i] >= 0 && depths[i] <= nodes.get(i).depth());
    @Nullable Locus[] reached = new Locus[depths.length];
    above.put(tree.ancestors(above.list(nodes::get), above.ints(i -> (int) depths[i])), reached);
    return reached;
  }

  private @Nullable Locus[] letters(List<Traversal> alike, List<Locus> nodes, long[] places) {
    SubBatch inside =
        new SubBatch(places.length, i -> places[i] >= 0 && places[i] < nodes.get(i).depth());
    long[] letters = tree.letters(inside.list(nodes::get), inside.ints(i -> (int) places[i]));
    @Nullable Locus[] reached = new Locus[places.length];
    for (int k = 0; k < letters.length; k++) {
      int i = inside.item(k);
      alike.get(i).letters.writeBytes(settings.alphabet().toBytes(letters[k]));
      reached[i] = nodes.get(i);
    }
    return reached;
  }

  private long symbol(byte[] given) {
    Alphabet alphabet = settings.alphabet();
    if (given.length != alphabet.width()) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          "a move takes one symbol, not %d; in text a symbol is a byte, so take a character's bytes one at a time"
              .formatted(given.length / alphabet.width()));
    }
    return alphabet.symbol(Needles.stored(given, "a move", settings), 0);
  }
}
