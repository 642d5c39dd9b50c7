package dev.suffixd.engine.regex;

import dev.suffixd.engine.pattern.CaseFolding;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the parts of RE2's syntax that match one character: literals, escapes and classes. */
final class Atoms {
  /** What is read in place of a character where an escape stands for many. */
  private static final int MANY = -1;

  private static final int MAX_LISTED = 32;
  private static final int REPLACEMENT = 0xFFFD;

  /** RE2/J 1.8 never returns from folding the case of these old Cyrillic letters. */
  private static final int FIRST_UNFOLDABLE = 0x1C80;

  private static final int LAST_UNFOLDABLE = 0x1C88;

  /** RE2/J folds the case of a range one character at a time, up to this one. */
  private static final int LAST_FOLDED = 0x1044F;

  // RE2/J cannot be stopped while it compiles. Within these limits that takes a fraction of a
  // second.
  private static final int MAX_FOLDED = 1 << 20;
  private static final int MAX_TABLES = 1_000;

  private static final Term ANY = new Term.Chars(List.of());
  private static final Pattern NAMED = Pattern.compile("\\[:\\^?[a-z]+:]");
  private static final Pattern ESCAPE =
      Pattern.compile(
          "\\\\(?:([pP](?:\\{[^}]*}|.)|[dDsSwW])|x\\{0*(\\p{XDigit}{1,6})}|x(\\p{XDigit}{2})|([0-7]{1,3})|(.))",
          Pattern.DOTALL);

  final String source;
  int at;
  boolean folds;

  /** Whether a carriage return is written out, so that the expression is meant to see them. */
  boolean namesReturn;

  /** How many Unicode classes were read. The program holds a table for each. */
  int tables;

  /** The changes that make each U stand for T, from the left. */
  final List<Edit> uracilEdits = new ArrayList<>();

  private long folded;

  /** Some text that is to take the place of {@code [from, to)}. */
  record Edit(int from, int to, char text) {}

  Atoms(String source, boolean folds) {
    this.source = source;
    this.folds = folds;
  }

  boolean hasMore() {
    return at < source.length();
  }

  /** Consumes some text, if it comes next. */
  boolean take(String text) {
    boolean next = source.startsWith(text, at);
    at += next ? text.length() : 0;
    return next;
  }

  /** Consumes a match, if one comes next. */
  @Nullable Matcher take(Pattern pattern) {
    Matcher next = pattern.matcher(source).region(at, source.length());
    if (!next.lookingAt()) {
      return null;
    }
    at = next.end();
    return next;
  }

  Term atom() {
    int start = at;
    if (take(".")) {
      return ANY;
    }
    if (take("\\d")) {
      return chars(IntStream.rangeClosed('0', '9'));
    }
    return take("[") ? characterClass(start) : literal(character(), start);
  }

  /** Reads a character between {@code \Q} and {@code \E}. */
  Term quoted() {
    int start = at;
    return literal(plain(), start);
  }

  private Term literal(int character, int start) {
    if (character == '\n') {
      throw new Malformed(
          "a match lies within one line, so it cannot have a line feed; leave that out, or search"
              + " for a plain pattern",
          start);
    }
    namesReturn |= character == '\r';
    check(character, character, start);
    editUracil(character, start, at);
    return character == MANY ? ANY : chars(IntStream.of(character));
  }

  private Term characterClass(int start) {
    boolean negated = take("^");
    boolean many = negated;
    Set<Integer> listed = new LinkedHashSet<>();
    do {
      if (!hasMore()) {
        throw new Malformed("this [ is never closed; add ], or write \\[", start);
      }
      int item = at;
      int low = take(NAMED) != null ? MANY : character();
      int high =
          low != MANY && at + 1 < source.length() && !source.startsWith("-]", at) && take("-")
              ? character()
              : low;
      check(low, high, item);
      countFolded(low, high, item);
      editUracil(low, item, item);
      namesReturn |= !negated && (low == '\r' || high == '\r');
      many |= low == MANY || high - low + listed.size() >= MAX_LISTED;
      if (!many) {
        IntStream.rangeClosed(low, high).forEach(listed::add);
      }
    } while (!take("]"));
    return many ? ANY : chars(listed.stream().mapToInt(Integer::intValue));
  }

  /** A literal U is replaced. In a class it may start a range, so the T goes before it. */
  private void editUracil(int character, int from, int to) {
    if (character == 'U' || character == 'u') {
      uracilEdits.add(new Edit(from, to, character == 'U' ? 'T' : 't'));
    }
  }

  /** U+FFFD also matches bytes that are not UTF-8, so it cannot be looked up. */
  private Term chars(IntStream characters) {
    List<Integer> all =
        (folds ? characters.flatMap(CaseFolding::cases) : characters).distinct().boxed().toList();
    return all.size() > MAX_LISTED || all.contains(REPLACEMENT) ? ANY : new Term.Chars(all);
  }

  /**
   * RE2/J would find a lone surrogate inside a character. A range over all cased letters is not
   * folded at all.
   */
  private void check(int low, int high, int start) {
    if (low == high && Character.getType(low) == Character.SURROGATE) {
      throw new Malformed(
          "a surrogate is no character; write the whole code point, as in \\x{1F600}", start);
    }
    if (folds
        && low <= LAST_UNFOLDABLE
        && high >= FIRST_UNFOLDABLE
        && !(low <= 'A' && high >= 0x1FFFF)) {
      throw new Malformed(
          "the case of U+1C80 to U+1C88 cannot be ignored; put this literal or its class in"
              + " (?-i:...)",
          start);
    }
  }

  private void countFolded(int low, int high, int start) {
    if (folds && (low > 'A' || high < LAST_FOLDED)) {
      folded += Math.max(0, Math.min(high, LAST_FOLDED) - low);
    }
    if (folded > MAX_FOLDED) {
      throw new Malformed(
          "the ranges whose case is ignored have more than "
              + MAX_FOLDED
              + " characters together; put the wide ones in (?-i:...)",
          start);
    }
  }

  private int character() {
    if (source.charAt(at) != '\\') {
      return plain();
    }
    Matcher escape = take(ESCAPE);
    if (escape == null) {
      throw new Malformed("nothing follows this backslash; write \\\\ for a backslash", at);
    }
    if (escape.group(1) != null) {
      if (escape.group(1).length() > 1 && ++tables > MAX_TABLES) {
        throw new Malformed(
            "there are more than "
                + MAX_TABLES
                + " Unicode classes; repeat one as in \\pL{9}, or split the expression",
            escape.start());
      }
      return MANY;
    }
    if (escape.group(4) != null) {
      return Integer.parseInt(escape.group(4), 8);
    }
    if (escape.group(5) == null) {
      return Math.min(
          Character.MAX_CODE_POINT,
          Integer.parseInt(Objects.requireNonNullElse(escape.group(2), escape.group(3)), 16));
    }
    int control = "afnrtv".indexOf(escape.group(5));
    return control < 0 ? escape.group(5).codePointAt(0) : "\007\f\n\r\t\013".charAt(control);
  }

  private int plain() {
    int character = source.codePointAt(at);
    at += Character.charCount(character);
    return character;
  }
}
