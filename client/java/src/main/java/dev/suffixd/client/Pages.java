package dev.suffixd.client;

/** Where {@link Results} come from. */
interface Pages<T> {
  /** Waits for the next page. Not called after the last. */
  Page<T> next();

  /** Cancels the call. Any thread may do that. */
  void close();
}
