package dev.suffixd.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;

/**
 * How users' text is made safe for where it goes. Control characters (C0, DEL and C1) and bytes
 * that are not UTF-8 become {@code \t}, {@code \n}, {@code \r} or {@code \x1B}.
 */
public enum Escape {
  /** Text on a terminal: tabs and line ends stay. */
  TEXT,
  /** A name or a message, which must stay one line. */
  LINE,
  /** A column of BED, PAF or MUMmer. Backslashes are doubled, so that it can be read back. */
  COLUMN,
  /**
   * A cell of TSV. It is escaped like a column. Quotes and a leading {@code = + - @} are escaped
   * too, since readers act on quotes and spreadsheets start a formula with those characters.
   */
  CELL;

  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  /** Takes the escaped bytes. */
  interface Sink {
    void write(byte[] bytes, int offset, int length);
  }

  /** Returns the text, escaped. */
  public String apply(String text) {
    return apply(text.getBytes(UTF_8));
  }

  public String apply(byte[] bytes) {
    ByteArrayOutputStream escaped = new ByteArrayOutputStream(bytes.length);
    write(bytes, 0, bytes.length, escaped::write);
    return escaped.toString(UTF_8);
  }

  /** Writes {@code [from, to)}, escaped. */
  void write(byte[] text, int from, int to, Sink sink) {
    int unwritten = from;
    int at = from;
    while (at < to) {
      int plain = at == from && startsFormula(text[at]) ? 0 : plainLength(text, at, to);
      if (plain > 0) {
        at = skipOrdinary(text, at + plain, to);
        continue;
      }
      sink.write(text, unwritten, at - unwritten);
      byte[] spelled = spell(text[at]).getBytes(UTF_8);
      sink.write(spelled, 0, spelled.length);
      unwritten = ++at;
    }
    sink.write(text, unwritten, to - unwritten);
  }

  /** Skips the ASCII that no escape touches after the first place, which is most of any text. */
  private static int skipOrdinary(byte[] text, int from, int to) {
    int at = from;
    while (at < to && text[at] >= ' ' && text[at] != '"' && text[at] != '\\' && text[at] != 0x7F) {
      at++;
    }
    return at;
  }

  private boolean startsFormula(byte first) {
    return this == CELL && "=+-@".indexOf(first) >= 0;
  }

  private String spell(byte symbol) {
    return switch (symbol) {
      case '\t' -> "\\t";
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\\' -> "\\\\";
      default -> "\\x" + HEX.toHexDigits(symbol);
    };
  }

  /** Returns the length of the character at a place if it needs no escape, or else 0. */
  private int plainLength(byte[] text, int at, int to) {
    int first = text[at] & 0xFF;
    if (first >= 0x80) {
      return multiByteLength(text, at, to);
    }
    boolean plain =
        switch (first) {
          case '\t', '\n' -> this == TEXT;
          case '\r' -> this == TEXT && at + 1 < to && text[at + 1] == '\n';
          case '\\' -> this == TEXT || this == LINE;
          case '"' -> this != CELL;
          default -> first >= ' ' && first != 0x7F;
        };
    return plain ? 1 : 0;
  }

  /** The bounds on the second byte rule out C1, overlong forms, surrogates and past U+10FFFF. */
  private static int multiByteLength(byte[] text, int at, int to) {
    int first = text[at] & 0xFF;
    int length = first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
    if (first < 0xC2 || first > 0xF4 || to - at < length) {
      return 0;
    }
    int lowest = first == 0xC2 || first == 0xE0 ? 0xA0 : first == 0xF0 ? 0x90 : 0x80;
    int highest = first == 0xED ? 0x9F : first == 0xF4 ? 0x8F : 0xBF;
    int second = text[at + 1] & 0xFF;
    if (second < lowest || second > highest) {
      return 0;
    }
    for (int i = 2; i < length; i++) {
      if ((text[at + i] & 0xC0) != 0x80) {
        return 0;
      }
    }
    return length;
  }
}
