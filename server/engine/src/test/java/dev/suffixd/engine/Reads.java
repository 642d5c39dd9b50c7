package dev.suffixd.engine;

import static dev.suffixd.engine.Shorthands.listingOf;
import static dev.suffixd.engine.Shorthands.pathFrom;
import static dev.suffixd.engine.Shorthands.wholeDocument;

import dev.suffixd.catalog.Progress;
import dev.suffixd.engine.api.match.MatchKind;
import dev.suffixd.engine.api.match.MatchOptions;
import dev.suffixd.engine.api.match.Matching;
import dev.suffixd.engine.api.search.Group;
import dev.suffixd.engine.api.search.Listing;
import dev.suffixd.engine.api.search.Presence;
import dev.suffixd.engine.api.search.Range;
import dev.suffixd.engine.api.tree.Move;
import dev.suffixd.engine.api.tree.Position;
import dev.suffixd.engine.api.tree.Start;
import dev.suffixd.engine.api.tree.TreePath;
import dev.suffixd.engine.api.tree.WalkOptions;
import dev.suffixd.engine.api.tree.WalkOrder;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Calls that between them read every structure of an index. Their answers can be compared. */
final class Reads {
  private Reads() {}

  /** Takes the text of the document {@code a}, which has over 9 symbols. */
  static List<Function<Searcher, Object>> of(
      ShardFormat format, byte[] text, List<Fixture.Doc> docs) {
    int width = format.alphabet().width();
    Query query =
        Query.of(
            IntStream.of(1, 3, 9).mapToObj(length -> Arrays.copyOf(text, length * width)).toList());
    List<Range> everything = docs.stream().map(doc -> wholeDocument(doc.name())).toList();
    Listing holders = new Listing(query, Collections.nCopies(3, Presence.values()[0]), false);
    List<Function<Searcher, Object>> calls = new ArrayList<>();
    calls.add(searcher -> Arrays.toString(searcher.count(query, Monitor.NONE)));
    calls.add(searcher ->
        all(
            searcher.locate(
                query,
                new LocateOptions(Order.DOCUMENT, format.alphabet() == Alphabet.BYTES, null, false),
                Window.ALL,
                Monitor.NONE),
            found ->
                IntStream.range(0, found.size())
                    .mapToObj(i ->
                        found.documentIds()[i]
                            + ":"
                            + found.starts()[i]
                            + (i < found.lines().length ? ":" + found.lines()[i] : ""))
                    .toList()));
    calls.add(searcher ->
        all(
            searcher.extract(everything, Monitor.NONE),
            pieces -> pieces.stream().map(piece -> ByteBuffer.wrap(piece.symbols())).toList()));
    calls.add(searcher ->
        all(searcher.documents(listingOf(Filter.ALL), Window.ALL, Monitor.NONE), Reads::texts));
    Filter some = new Filter(List.of(), List.of(), Map.of("group", Set.of("0", "2")));
    calls.add(searcher ->
        all(searcher.documents(listingOf(some), Window.ALL, Monitor.NONE), Reads::texts));
    calls.add(searcher -> {
      List<Group> groups = new ArrayList<>();
      searcher.groups(holders, "group", Monitor.NONE, groups::add);
      return List.of(groups, searcher.keys(Monitor.NONE));
    });
    calls.add(searcher -> all(searcher.documents(holders, Window.ALL, Monitor.NONE), Reads::texts));
    if (format.layout().hasSuffixArray()) {
      WalkOptions options = new WalkOptions(WalkOrder.PRE, 0, 0, Long.MAX_VALUE, 4, false);
      calls.add(searcher ->
          all(
              searcher.walk(
                  Start.ROOT, Filter.ALL, options, new Window(new byte[0], 300), Monitor.NONE),
              nodes -> List.of(Arrays.toString(nodes.counts()))));
    }
    if (format.layout().hasLinks()) {
      calls.add(Reads::moves);
      calls.add(searcher -> matches(searcher, text));
    }
    return calls;
  }

  private static Object moves(Searcher searcher) {
    List<TreePath> paths = new ArrayList<>();
    for (int at = 0; at < 8; at++) {
      Start leaf = new Position("a", at);
      paths.add(
          pathFrom(
              leaf,
              Move.To.PARENT,
              Move.To.SUFFIX_LINK,
              Move.To.PARENT,
              Move.To.FIRST_CHILD,
              Move.To.NEXT_SIBLING));
      paths.add(
          pathFrom(leaf, new Move.Lca(new Position("b", at)), new Move.Children(new byte[0], 9)));
      paths.add(pathFrom(leaf, new Move.Ancestor(at)));
    }
    return searcher.navigate(paths, Filter.ALL, 4, Monitor.NONE).stream()
        .flatMap(arrival -> arrival.nodes().stream())
        .map(node -> node.depth() + " " + node.count())
        .toList();
  }

  private static Object matches(Searcher searcher, byte[] text) {
    MatchOptions options =
        new MatchOptions(MatchKind.MEM, 5, 0, false, Filter.ALL, Strand.FORWARD, 1000);
    try (Matching matching = searcher.match(options, Progress.NONE)) {
      matching.append(text.clone());
      matching.finish(_ -> {});
      return matching.sent();
    }
  }

  private static List<String> texts(List<?> results) {
    return results.stream().map(Object::toString).toList();
  }

  /** Joins the pages, since the plan decides where they end. */
  private static <T> List<Object> all(Pages<T> stream, Function<T, List<?>> describe) {
    try (stream) {
      return Fixture.pages(stream).stream()
          .map(Page::results)
          .map(describe)
          .<Object>flatMap(List::stream)
          .toList();
    }
  }
}
