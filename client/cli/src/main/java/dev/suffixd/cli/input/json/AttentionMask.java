package dev.suffixd.cli.input.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.BitSet;

/**
 * Which of a record's ids are padding: those with 0 or false. Packed records number their parts, so
 * any other value keeps its id.
 */
record AttentionMask(BitSet padding, int length) {
  static final AttentionMask NONE = new AttentionMask(new BitSet(), 0);

  /** Reads the array that starts at the parser. */
  static AttentionMask read(JsonParser parser) throws IOException {
    BitSet padding = new BitSet();
    int length = 0;
    for (JsonToken token = parser.nextToken();
        token != JsonToken.END_ARRAY;
        token = parser.nextToken()) {
      boolean zero =
          token.isNumeric() && parser.getTextLength() < 32 && parser.getDoubleValue() == 0;
      padding.set(length++, zero || token == JsonToken.VALUE_FALSE);
      parser.skipChildren();
    }
    return new AttentionMask(padding, length);
  }
}
