package dev.suffixd.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import io.grpc.Status;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A place among the occurrences of a query that takes several calls.
 *
 * @param query stands for all parts of the query, since the server checks only those that are open
 * @param first the first part that is open
 * @param cursors the places in it and in the open parts after it
 */
record SplitCursor(String query, int first, List<Cursor> cursors) {
  /** Returns a digest of all that a cursor depends on. */
  static String digest(List<Query> parts, boolean merged) {
    MessageDigest digest = Wire.sha256();
    LocateOptions order = LocateOptions.DEFAULT.withOrder(merged ? Order.DOCUMENT : Order.INDEX);
    parts.forEach(
        part -> digest.update(PatternCalls.request(part.patterns(), part.toLocate(order))));
    return HexFormat.of().formatHex(digest.digest(), 0, 16);
  }

  /**
   * Reads the {@link #token} of a query with so many parts, of which {@code open} are open at once.
   */
  static SplitCursor parse(ByteString token, String query, int parts, int open) {
    List<String> fields = List.of(token.toString(UTF_8).split(" ", -1));
    if (fields.size() != 2 + open || !fields.get(0).equals(query)) {
      throw invalid();
    }
    try {
      int first = Integer.parseInt(fields.get(1));
      if (first < 0 || first > parts - open) {
        throw invalid();
      }
      return new SplitCursor(query, first, fields.stream().skip(2).map(Cursor::parse).toList());
    } catch (IllegalArgumentException damaged) {
      throw invalid();
    }
  }

  ByteString token() {
    return ByteString.copyFromUtf8(
        cursors.stream()
            .map(Cursor::toString)
            .collect(Collectors.joining(" ", query + " " + first + " ", "")));
  }

  private static SuffixdException invalid() {
    return SuffixdException.of(
        Status.Code.INVALID_ARGUMENT,
        Reason.INVALID_CURSOR,
        "the cursor is damaged, or from another request; give it with the same patterns, options,"
            + " filter, strand and order");
  }
}
