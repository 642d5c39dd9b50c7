package dev.suffixd.engine;

import dev.suffixd.engine.api.search.Listing;
import dev.suffixd.engine.api.search.PatternOptions;
import dev.suffixd.engine.api.search.Range;
import dev.suffixd.engine.api.tree.Move;
import dev.suffixd.engine.api.tree.Start;
import dev.suffixd.engine.api.tree.TreePath;
import dev.suffixd.engine.api.tree.WalkOptions;
import dev.suffixd.engine.api.tree.WalkOrder;
import java.util.List;
import java.util.OptionalLong;

/** Short ways to write the arguments of queries. */
final class Shorthands {
  private Shorthands() {}

  static Query withStrand(Query query, Strand strand) {
    return new Query(query.patterns(), query.filter(), strand, query.handles(), query.options());
  }

  static Query withOptions(Query query, PatternOptions options) {
    return new Query(query.patterns(), query.filter(), query.strand(), query.handles(), options);
  }

  /** Returns a listing of all documents that pass a filter. */
  static Listing listingOf(Filter filter) {
    return new Listing(Query.of(List.of()).withFilter(filter), List.of(), false);
  }

  static Range wholeDocument(String name) {
    return new Range(name, 0, OptionalLong.empty());
  }

  static TreePath pathFrom(Start start, Move... moves) {
    return new TreePath(start, List.of(moves));
  }

  /** Returns the options for a walk of all nodes, with no strings and no handles. */
  static WalkOptions allNodes(WalkOrder order) {
    return new WalkOptions(order, 0, 0, Long.MAX_VALUE, 0, false);
  }
}
