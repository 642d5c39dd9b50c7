package dev.suffixd.engine.match;

import java.util.List;

/** Goes through a {@link QueryText} against one shard, a page of hits at a time. */
interface Scan {
  /** About the most hits in a page. */
  int PAGE = 256;

  /** Adds the next hits, which may be none. */
  void advance(LiveRows live, List<MatchedInterval> page);

  /** Returns how many of the query's symbols are done: all of them only after the last page. */
  int done();
}
