package dev.suffixd.engine.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.shard.Alphabet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One place of a pattern, such as a letter in any case or an IUPAC code.
 *
 * @param choices the strings that may stand there, none a prefix of another
 */
public record Unit(List<byte[]> choices) {
  /** Returns the unit of some characters in UTF-8. */
  public static Unit of(IntStream characters) {
    return new Unit(
        characters
            .distinct()
            .mapToObj(character -> Character.toString(character).getBytes(UTF_8))
            .toList());
  }

  /** Tells whether a string is one of the choices. */
  public boolean has(byte[] symbols) {
    return choices.stream().anyMatch(choice -> Arrays.equals(choice, symbols));
  }

  /** Returns the unit on the other strand of DNA. */
  public Unit complement() {
    return new Unit(choices.stream().map(Alphabet::reverseComplement).toList());
  }
}
