package dev.suffixd.engine;

/**
 * A stream of results that works at most a few pages ahead of its reader. For one thread at a time.
 */
public interface Pages<T> extends AutoCloseable {
  /** Returns the next page. There is always one, and the last has an {@link Page#end}. */
  Page<T> next();

  /** Says that the next page is not wanted for a while, so the stream should hold little memory. */
  default void pause() {}

  /** Releases the stream's memory. */
  @Override
  void close();
}
