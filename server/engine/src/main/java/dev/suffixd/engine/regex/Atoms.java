package dev.suffixd.engine.regex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the parts of the syntax that match one character: literals, escapes and classes. */
final class Atoms {
  static final int BYTE_ORDER_MARK = 0xFEFF;

  /** A set with more ranges is large enough to be counted. */
  private static final int FEW_RANGES = 16;

  private static final int MAX_LARGE_SETS = 1_000;
  private static final String MULTILINE = "give the multi-line option, -U";
  private static final Pattern POSIX = Pattern.compile("\\[:(\\^?)([a-zA-Z]+):]");
  private static final Pattern PERL = Pattern.compile("\\\\([dDsSwW])");
  private static final Pattern UNICODE = Pattern.compile("\\\\([pP])(?:\\{(\\^?)([^}]*)}|([^{]))");
  private static final Pattern HEX =
      Pattern.compile(
          "\\\\(?:[xuU]\\{0*(\\p{XDigit}{1,6})}|x(\\p{XDigit}{2})|u(\\p{XDigit}{4})|U00(\\p{XDigit}{6}))");
  private static final Pattern OCTAL = Pattern.compile("\\\\(0[0-7]{0,2}|[1-7][0-7]{1,2})");

  /** What ripgrep reads as an operation on classes, and RE2 as plain characters. */
  private static final Pattern OPERATION =
      Pattern.compile("(?:&&|--|~~)[^]]|\\[[^]\\[]{1,64}][^]\\[]{0,64}]");

  /** Whether these are written out, so that the expression is meant to see them. */
  boolean namesReturn;

  boolean namesMark;

  /** Each distinct set, which all its terms share. */
  final Map<CodePoints, CodePoints> sets = new HashMap<>();

  private final Input in;
  private final boolean multiline;
  private final boolean dna;
  private final Map<String, CodePoints> named = new HashMap<>();
  private int largeSets;

  Atoms(Input in, boolean multiline, boolean dna) {
    this.in = in;
    this.multiline = multiline;
    this.dna = dna;
  }

  Term atom(Flags flags) {
    int start = in.at;
    if (in.take(".")) {
      if (flags.has(Flags.DOT_ALL) && !multiline) {
        throw new Malformed(
            "(?s) lets this dot match a line feed, but a match lies within one line; "
                + MULTILINE
                + ", or leave out the s",
            start);
      }
      return chars(flags.has(Flags.DOT_ALL) ? CodePoints.ALL : CodePoints.ALL.without('\n'), start);
    }
    CodePoints set = in.take("[") ? bracketed(flags, start) : namedClass(flags);
    return set != null ? chars(set, start) : literal(character(flags, false), flags, start);
  }

  /** Reads a character between {@code \Q} and {@code \E}. */
  Term quoted(Flags flags) {
    int start = in.at;
    return literal(in.next(), flags, start);
  }

  private Term literal(int character, Flags flags, int start) {
    note(character);
    return chars(asStored(CodePoints.of(character), flags), start);
  }

  private void note(int character) {
    namesReturn |= character == '\r';
    namesMark |= character == BYTE_ORDER_MARK;
  }

  private Term chars(CodePoints set, int start) {
    if (!multiline && set.equals(CodePoints.of('\n'))) {
      throw new Malformed(
          "a match lies within one line, so it cannot have a line feed; " + MULTILINE, start);
    }
    CodePoints matched = multiline ? set : set.without('\n');
    if (sets.putIfAbsent(matched, matched) == null
        && matched.ranges() > FEW_RANGES
        && ++largeSets > MAX_LARGE_SETS) {
      throw new Malformed(
          "there are more than "
              + MAX_LARGE_SETS
              + " different Unicode classes; split the expression",
          start);
    }
    return new Term.Chars(sets.getOrDefault(matched, matched));
  }

  /** Adds the other cases if they count, and in DNA a T for a U. */
  private CodePoints asStored(CodePoints set, Flags flags) {
    if (dna && (set.contains('U') || set.contains('u'))) {
      set = set.with(CodePoints.of(set.contains('U') ? 'T' : 't'));
    }
    return flags.has(Flags.IGNORE_CASE) ? set.folded(flags.has(Flags.UNICODE)) : set;
  }

  private CodePoints bracketed(Flags flags, int start) {
    boolean negated = in.take("^");
    int first = in.at;
    Set<CodePoints> classes = new HashSet<>();
    List<CodePoints> listed = new ArrayList<>();
    do {
      if (!in.hasMore()) {
        throw new Malformed("this [ is never closed; add ], or write \\[", start);
      }
      CodePoints set = in.sees(POSIX) ? posixClass(flags) : namedClass(flags);
      if (set != null) {
        classes.add(set);
      } else if (in.sees(OPERATION) && (in.at > first || in.sees("["))) {
        throw new Malformed(
            "classes cannot be nested or combined; list the characters, and put a backslash before"
                + " a plain "
                + in.source.charAt(in.at),
            in.at);
      } else {
        listed.add(range(flags, negated));
      }
    } while (!in.take("]"));
    classes.add(asStored(CodePoints.union(listed), flags));
    return negated ? CodePoints.union(classes).complement() : CodePoints.union(classes);
  }

  private CodePoints range(Flags flags, boolean negated) {
    int start = in.at;
    int low = character(flags, true);
    boolean isRange =
        in.at + 1 < in.source.length() && !in.sees("-]") && !in.sees(OPERATION) && in.take("-");
    int high = isRange ? character(flags, true) : low;
    if (high < low) {
      throw new Malformed("this range runs backward; swap its ends, or put the - last", start);
    }
    if (!negated) {
      note(low);
      note(high);
    }
    return CodePoints.range(low, high);
  }

  private CodePoints posixClass(Flags flags) {
    Matcher name = Objects.requireNonNull(in.take(POSIX));
    CodePoints set = NamedClasses.posix(name.group(2));
    if (set == null) {
      throw new Malformed(
          "no class has this name; try [:alpha:], [:digit:] or [:space:]", name.start());
    }
    return variant(name, set, !name.group(1).isEmpty(), flags);
  }

  /** Reads a class such as {@code \w} or {@code \p{Greek}}, if one comes next. */
  private @Nullable CodePoints namedClass(Flags flags) {
    Matcher perl = in.take(PERL);
    if (perl != null) {
      char letter = perl.group(1).charAt(0);
      CodePoints set = NamedClasses.perl(Character.toLowerCase(letter), flags.has(Flags.UNICODE));
      return variant(perl, set, Character.isUpperCase(letter), flags.change("", "i"));
    }
    Matcher name = in.take(UNICODE);
    if (name == null) {
      return null;
    }
    CodePoints set = NamedClasses.unicode(Objects.requireNonNullElse(name.group(3), name.group(4)));
    if (set == null) {
      throw new Malformed(
          "no Unicode class has this name; give a category such as Letter, a script such as Greek,"
              + " or a property such as Alphabetic",
          name.start());
    }
    return variant(name, set, name.group(1).equals("P") != "^".equals(name.group(2)), flags);
  }

  private CodePoints variant(Matcher typed, CodePoints set, boolean negated, Flags flags) {
    return named.computeIfAbsent(
        typed.group() + flags.letters(),
        _ -> {
          CodePoints cased =
              flags.has(Flags.IGNORE_CASE) ? set.folded(flags.has(Flags.UNICODE)) : set;
          return negated ? cased.complement() : cased;
        });
  }

  private int character(Flags flags, boolean inClass) {
    int start = in.at;
    if (!in.sees("\\")) {
      return in.next();
    }
    Matcher hex = in.take(HEX);
    Matcher octal = hex == null ? in.take(OCTAL) : null;
    if (hex == null && octal == null) {
      in.take("\\");
      return escaped(start, inClass);
    }
    int character =
        hex == null
            ? Integer.parseInt(Objects.requireNonNull(octal).group(1), 8)
            : Integer.parseInt(hex.group().substring(2).replaceAll("[{}]", ""), 16);
    if (character >= CodePoints.END || Character.getType(character) == Character.SURROGATE) {
      throw new Malformed(
          "a surrogate or a number past 10FFFF is no character; write the whole code point, as in"
              + " \\x{1F600}",
          start);
    }
    if (!flags.has(Flags.UNICODE) && !CodePoints.ASCII.contains(character)) {
      throw new Malformed(
          "an expression matches characters, not the bytes above 7F; search for those as a plain"
              + " pattern, with --hex",
          start);
    }
    return character;
  }

  private int escaped(int start, boolean inClass) {
    if (!in.hasMore()) {
      throw new Malformed("nothing follows this backslash; write \\\\ for a backslash", start);
    }
    int character = in.next();
    int control = "afnrtv".indexOf(character);
    if (control >= 0) {
      return "\007\f\n\r\t\013".charAt(control);
    }
    if (!inClass && (character == '<' || character == '>')) {
      throw new Malformed(
          "tools differ on whether this is a word's edge or a plain sign; write \\b for the edge,"
              + " or leave out the backslash",
          start);
    }
    if (character >= '1' && character <= '9') {
      throw new Malformed("there are no back-references; write the text again", start);
    }
    if (Character.isLetterOrDigit(character) || !CodePoints.ASCII.contains(character)) {
      String remedy =
          switch (character) {
            case 'Z' -> "\\z for the end";
            case 'h' -> "[ \\t] for a space or a tab";
            default -> "\\\\ for a backslash";
          };
      throw new Malformed("this is an invalid escape; write " + remedy, start);
    }
    return character;
  }
}
