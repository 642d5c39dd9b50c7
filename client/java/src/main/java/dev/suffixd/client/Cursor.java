package dev.suffixd.client;

import com.google.protobuf.ByteString;
import java.util.Base64;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A place in a stream of results. It selects its own version, and works on any connection and after
 * a restart. {@link #toString} and {@link #parse} carry it between processes.
 */
public final class Cursor {
  static final Cursor START = new Cursor(ByteString.EMPTY, 0, false);

  /** The server's cursor, which lies between two messages. */
  final ByteString token;

  /** The results to drop, for a place inside a message. */
  final int skip;

  /**
   * Whether the place is inside the first message. The server has no cursor before that message, so
   * {@code skip} counts from the start. The token then only validates the request and selects the
   * version.
   */
  final boolean fromStart;

  Cursor(ByteString token, int skip, boolean fromStart) {
    this.token = token;
    this.skip = skip;
    this.fromStart = fromStart;
  }

  /**
   * Reads what {@link #toString} wrote.
   *
   * @throws IllegalArgumentException if the text is no cursor
   */
  public static Cursor parse(String text) {
    String[] parts = text.split("\\.", -1);
    if (parts.length == 2 && parts[0].matches("[st][0-9]{1,9}")) {
      ByteString token = ByteString.copyFrom(Base64.getUrlDecoder().decode(parts[1]));
      Cursor cursor =
          new Cursor(token, Integer.parseInt(parts[0].substring(1)), text.startsWith("s"));
      if (!token.isEmpty() || cursor.equals(START)) {
        return cursor;
      }
    }
    throw new IllegalArgumentException("not a cursor; pass what Cursor.toString() returned");
  }

  /** Returns the cursor as text that is safe in a URL. */
  @Override
  public String toString() {
    return (fromStart ? "s" : "t")
        + skip
        + "."
        + Base64.getUrlEncoder().withoutPadding().encodeToString(token.toByteArray());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Cursor that
        && token.equals(that.token)
        && skip == that.skip
        && fromStart == that.fromStart;
  }

  @Override
  public int hashCode() {
    return Objects.hash(token, skip, fromStart);
  }
}
