package dev.suffixd.engine.api.match;

import dev.suffixd.engine.Searcher;

/** What {@link Searcher#match} looks for. Each strand is matched separately. */
public enum MatchKind {
  /** The query's intervals that occur in the index and lie in no longer such interval. */
  SPANS,
  /** For each query position, the longest match that starts there. */
  STATISTICS,
  /** Each query interval with an occurrence of it, where the two extend neither left nor right. */
  MEM,
  /** The MEMs whose string occurs once in the index and once in their query. */
  MUM,
  /** The MEMs whose string occurs once in the index. */
  MUM_REFERENCE
}
