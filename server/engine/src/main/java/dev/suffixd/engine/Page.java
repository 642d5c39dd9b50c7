package dev.suffixd.engine;

import org.jspecify.annotations.Nullable;

/**
 * A bounded part of a stream.
 *
 * @param results what it holds
 * @param sent how many results the stream has given, these included
 * @param cursor resumes after this page
 * @param end why the stream ends here, or null if it goes on
 */
public record Page<T>(T results, long sent, byte[] cursor, @Nullable StopReason end) {
  /** About the most bytes in a page, unless one result is larger. */
  public static final int BYTES = 512 << 10;
}
