package dev.suffixd.engine.api.analysis;

import java.util.List;

/**
 * Takes the results of an analysis, on the thread that runs it. Any method may stop it by throwing.
 */
@FunctionalInterface
public interface Findings<R> {
  /** Takes the next results: at least one, and about a page at most. */
  void accept(List<R> results);

  /** Hears the names of the groups, before any result. */
  default void groups(List<String> names) {}

  /** Tells whether results can be taken now. If not, another analysis may run meanwhile. */
  default boolean isReady() {
    return true;
  }

  /** Waits until results can be taken. */
  default void awaitReady() {}
}
