package dev.suffixd.engine.pattern;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Unicode simple case folding, under which each character equals up to three others. */
public final class CaseFolding {
  /** About how many characters have another case. */
  public static final int CASED_ABOUT = 3_000;

  private static final int ASCII = 0x80;
  private static final int LAST_CASED = 0x1FFFF;

  private CaseFolding() {}

  /** Returns the same value for all characters that are equal but for case. */
  public static int fold(int character) {
    if (character < ASCII) {
      return character >= 'A' && character <= 'Z' ? character + ('a' - 'A') : character;
    }
    // Folding differs from Java's mappings in the Turkish i's, and in three pairs with no capital.
    return switch (character) {
      case 0x130, 0x131 -> character;
      case 0x1FD3 -> 0x390;
      case 0x1FE3 -> 0x3B0;
      case 0xFB05 -> 0xFB06;
      default -> Character.toLowerCase(Character.toUpperCase(character));
    };
  }

  /** Returns a character and all that equal it. */
  public static IntStream cases(int character) {
    int folded = fold(character);
    return IntStream.concat(
        IntStream.of(folded),
        Others.BY_FOLDED.getOrDefault(folded, List.of()).stream().mapToInt(Integer::intValue));
  }

  /** Returns the characters that equal another. */
  public static IntStream cased() {
    return Others.BY_FOLDED.keySet().stream().flatMapToInt(CaseFolding::cases);
  }

  /** Made at the first use. */
  private static final class Others {
    static final Map<Integer, List<Integer>> BY_FOLDED =
        IntStream.rangeClosed(0, LAST_CASED)
            .filter(character -> fold(character) != character)
            .boxed()
            .collect(Collectors.groupingBy(CaseFolding::fold));
  }
}
