package dev.suffixd.cli.command.shell;

import dev.suffixd.client.Alphabet;
import dev.suffixd.client.Symbols;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Reads symbols as users type them. */
public record TypedSymbols(Alphabet alphabet, boolean hex) {
  private static final char REPLACEMENT = 0xFFFD;

  public TypedSymbols {
    if (hex && alphabet == Alphabet.TOKENS) {
      throw new CommandException(
          "the index holds tokens, and --hex is for bytes; give ids such as 12,7,99");
    }
  }

  /** Reads an argument, in which Java has put U+FFFD for any bytes that are not UTF-8. */
  public Symbols argument(String text, Console console) {
    if (text.indexOf(REPLACEMENT) >= 0) {
      console.note("Searching for U+FFFD. If that stands for bytes that are not UTF-8, use --hex");
    }
    return symbols(text);
  }

  public Symbols symbols(String text) {
    if (alphabet == Alphabet.TOKENS) {
      return tokens(text);
    }
    try {
      return hex
          ? Symbols.of(HexFormat.of().parseHex(text.replaceAll("\\b0[xX]|[\\s:]", "")))
          : Symbols.of(text);
    } catch (IllegalArgumentException e) {
      throw new CommandException(
          "'" + text + "' is not hex; give two digits for each byte, such as 00ff", e);
    }
  }

  private static Symbols tokens(String text) {
    return Symbols.ofTokens(
        Pattern.compile("[\\s,\\[\\]\\uFEFF]+")
            .splitAsStream(text)
            .filter(id -> !id.isEmpty())
            .mapToInt(TypedSymbols::token)
            .toArray());
  }

  private static int token(String text) {
    try {
      return Integer.parseUnsignedInt(text);
    } catch (NumberFormatException e) {
      throw new CommandException(
          "the index holds tokens, and '"
              + text
              + "' is none; give ids below 2^32, such as 12,7,99",
          e);
    }
  }
}
