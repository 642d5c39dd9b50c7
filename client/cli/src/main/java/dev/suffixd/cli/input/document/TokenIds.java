package dev.suffixd.cli.input.document;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonParser.NumberType;
import com.fasterxml.jackson.core.JsonToken;
import dev.suffixd.cli.input.options.RecordLimit;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.report.Names;
import dev.suffixd.cli.input.stream.LookaheadStream;
import dev.suffixd.client.Symbols;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The token ids of one document, checked as they are collected. Collecting stops at the first
 * fault.
 */
public final class TokenIds {
  private static final long LARGEST = 0xFFFF_FFFFL;
  private static final int LONGEST_SHOWN = 32;
  private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?([eE]\\+?\\d{1,2})?");

  private ByteBuffer ids = ByteBuffer.allocate(256);
  private @Nullable String fault;
  private int padded;

  public TokenIds() {}

  /** Returns the symbols that a reader gave for a {@code tokens} index. */
  public static Symbols toSymbols(byte[] content) {
    int[] tokens = new int[content.length / Integer.BYTES];
    ByteBuffer.wrap(content).asIntBuffer().get(tokens);
    return Symbols.ofTokens(tokens);
  }

  /** Returns the ids of several fields, one after another. */
  public static InputStream join(List<TokenIds> parts) {
    return new SequenceInputStream(
        Collections.enumeration(parts.stream().map(TokenIds::content).toList()));
  }

  /** Reads the array that starts at the parser, and stops at its end or at the first fault. */
  public void addAll(JsonParser parser, BitSet padding) throws IOException {
    for (int i = 0; fault == null && parser.nextToken() != JsonToken.END_ARRAY; i++) {
      JsonToken token = parser.currentToken();
      if (padding.get(i)) {
        padded++;
        parser.skipChildren();
      } else if (token == JsonToken.VALUE_NUMBER_INT
          && parser.getNumberType() != NumberType.BIG_INTEGER) {
        add(parser.getLongValue());
      } else if (token.isNumeric()) {
        add(parser.getText());
      } else if (token.isStructStart()) {
        reject(token == JsonToken.START_ARRAY ? "an array" : "an object");
      } else {
        reject(Json.copy(parser, LONGEST_SHOWN));
      }
    }
  }

  /**
   * Reads ids as users type them: separated by commas, semicolons or white space, with or without
   * brackets around them all. It stops at the end, or on the line of the first fault.
   */
  public static TokenIds ofText(LookaheadStream in) throws IOException {
    TokenIds ids = new TokenIds();
    boolean open = in.skipSpace() == '[';
    in.position += open ? 1 : 0;
    // An empty cell is a fault only if an id follows on its line, since spreadsheets pad rows with
    // empty cells.
    long lineOfId = 0;
    long lineOfGap = 0;
    while (ids.fault == null && in.skipSpace() >= 0) {
      if (isComma(in.peek(0))) {
        lineOfGap = lineOfId == in.line ? lineOfGap : in.line;
        lineOfId = 0;
        in.position++;
      } else if (in.peek(0) == ']' && open) {
        in.position++;
        open = false;
      } else if (lineOfGap == in.line) {
        ids.reject("an empty cell");
      } else {
        lineOfId = in.line;
        ids.addWord(in);
      }
    }
    if (open && ids.fault == null) {
      ids.fault = "a [ is never closed";
    }
    return ids;
  }

  private void addWord(LookaheadStream in) throws IOException {
    int length = 1;
    while (length <= LONGEST_SHOWN && !endsWord(in.peek(length))) {
      length++;
    }
    add(Names.decode(in.bytes, in.position, in.position + length));
    in.position += length;
  }

  private static boolean endsWord(int next) {
    return next < 0 || isComma(next) || next == ']' || LookaheadStream.isSpace(next);
  }

  private static boolean isComma(int next) {
    return next == ',' || next == ';';
  }

  /** Takes 7.0 and 1.50e+02 too, but not 4.29E+09, which may have lost its last digits. */
  private void add(String number) {
    if (number.length() <= LONGEST_SHOWN && NUMBER.matcher(number).matches()) {
      BigDecimal value = new BigDecimal(number);
      long id = value.longValue();
      if (value.scale() >= 0 && value.compareTo(BigDecimal.valueOf(id)) == 0) {
        add(id);
        return;
      }
    }
    reject(number);
  }

  void add(long id) {
    if (id < 0 || id > LARGEST) {
      reject(Long.toString(id));
    } else if (ids.remaining() >= Integer.BYTES || grow()) {
      ids.putInt((int) id);
    }
  }

  private boolean grow() {
    int capacity = (int) Math.min(2L * ids.capacity(), RecordLimit.BYTES);
    if (capacity == ids.capacity()) {
      fault = RecordLimit.exceededBy("the list of ids, at 4 bytes each,");
      return false;
    }
    ids = ByteBuffer.allocate(capacity).put(ids.flip());
    return true;
  }

  /** Records a value that is not an id. */
  void reject(String value) {
    fault = noId(value, padded + ids.position() / Integer.BYTES);
  }

  /** Returns the message for a value that is not an id. */
  public static String noId(String value, long position) {
    return "%s at position %d is no token id, which is a whole number from 0 to %d"
        .formatted(
            value.length() > LONGEST_SHOWN ? value.substring(0, LONGEST_SHOWN) + "..." : value,
            position,
            LARGEST);
  }

  /** Returns what is wrong, or null. */
  public @Nullable String fault() {
    return fault;
  }

  /** Returns the remedy for the fault: the given one, unless there are too many ids. */
  public String remedy(String usual) {
    return ids.position() == RecordLimit.BYTES ? RecordLimit.REMEDY : usual;
  }

  /** Returns the ids as bytes, encoded as {@link TextKind#TOKENS} describes. */
  public InputStream content() {
    return new ByteArrayInputStream(ids.array(), 0, ids.position());
  }
}
