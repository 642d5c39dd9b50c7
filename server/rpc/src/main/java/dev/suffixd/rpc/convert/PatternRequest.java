package dev.suffixd.rpc.convert;

import com.google.protobuf.Parser;
import com.google.protobuf.WireFormat;
import dev.suffixd.rpc.call.Unparsed;
import dev.suffixd.v1.CountRequest;
import dev.suffixd.v1.Symbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A request of Count or Locate, which both start with an index and patterns. Short byte patterns
 * are read directly before the rest is parsed, which saves three objects for each.
 *
 * @param first the patterns that come before those in the message
 */
public record PatternRequest<Q>(List<byte[]> first, Q message) {
  private static final int INDEX = tag(CountRequest.INDEX_FIELD_NUMBER);
  private static final int PATTERN = tag(CountRequest.PATTERNS_FIELD_NUMBER);
  private static final int DATA = tag(Symbols.DATA_FIELD_NUMBER);

  /** A pattern's tag and length, and those of its data. */
  private static final int HEAD = 4;

  public static <Q> PatternRequest<Q> parse(Unparsed request, Parser<Q> parser) {
    byte[] bytes = request.bytes();
    boolean named = bytes.length > 1 && bytes[0] == INDEX && bytes[1] >= 0;
    int start = named ? Math.min(bytes.length, 2 + bytes[1]) : 0;
    int end = start;
    List<byte[]> first = new ArrayList<>();
    while (isShortData(bytes, end)) {
      int data = end + HEAD;
      end = data + bytes[data - 1];
      first.add(Arrays.copyOfRange(bytes, data, end));
    }
    byte[] rest = Arrays.copyOf(bytes, bytes.length - (end - start));
    System.arraycopy(bytes, end, rest, start, bytes.length - end);
    return new PatternRequest<>(first, new Unparsed(rest).parse(parser));
  }

  private static boolean isShortData(byte[] bytes, int at) {
    return at + HEAD <= bytes.length
        && bytes[at] == PATTERN
        && bytes[at + 2] == DATA
        && bytes[at + 3] >= 0
        && bytes[at + 1] == bytes[at + 3] + 2
        && at + HEAD + bytes[at + 3] <= bytes.length;
  }

  private static int tag(int field) {
    return field << 3 | WireFormat.WIRETYPE_LENGTH_DELIMITED;
  }
}
