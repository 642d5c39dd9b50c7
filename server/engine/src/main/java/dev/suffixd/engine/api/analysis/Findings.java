package dev.suffixd.engine.api.analysis;

import java.util.List;

/**
 * Receives the results of an analysis, on the thread that runs it. Any method may stop the analysis
 * by throwing.
 */
@FunctionalInterface
public interface Findings<R> {
  /** Takes the next results: at least one, and about a page at most. */
  void accept(List<R> results);

  /** Receives the names of the groups, before any result. */
  default void groups(List<String> names) {}

  /** Tells whether results can be taken now. If not, another analysis may run meanwhile. */
  default boolean isReady() {
    return true;
  }

  /** Waits until results can be taken. */
  default void awaitReady() {}
}
