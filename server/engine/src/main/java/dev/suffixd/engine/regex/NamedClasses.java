package dev.suffixd.engine.regex;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** The classes that have names. Their members are those of Java's own regular expressions. */
final class NamedClasses {
  /** Unicode's general categories: each short name, and then the long name. */
  private static final List<String> CATEGORIES =
      List.of(
          """
          L letter LC casedletter Lu uppercaseletter Ll lowercaseletter Lt titlecaseletter
          Lm modifierletter Lo otherletter M mark Mn nonspacingmark Mc spacingmark Me enclosingmark
          N number Nd decimalnumber Nl letternumber No othernumber P punctuation
          Pc connectorpunctuation Pd dashpunctuation Ps openpunctuation Pe closepunctuation
          Pi initialpunctuation Pf finalpunctuation Po otherpunctuation S symbol Sm mathsymbol
          Sc currencysymbol Sk modifiersymbol So othersymbol Z separator Zs spaceseparator
          Zl lineseparator Zp paragraphseparator C other Cc control Cf format Cs surrogate
          Co privateuse Cn unassigned\
          """
              .split("\\s"));

  private static final Set<String> POSIX =
      Set.of(
          "alnum", "alpha", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space",
          "upper");

  private static final Pattern PREFIX =
      Pattern.compile("(?i)^(?:gc|general_?category|sc|script)[=:]");

  /** By the spelling in Java. Testing every character takes tens of milliseconds. */
  private static final Map<String, CodePoints> KNOWN = new ConcurrentHashMap<>();

  private NamedClasses() {}

  /** Returns {@code \d}, {@code \s} or {@code \w}. */
  static CodePoints perl(char letter, boolean unicode) {
    if (unicode) {
      return spelled("(?U)\\" + letter);
    }
    // RE2's \s has no vertical tab.
    return letter == 's' ? spelled("\\s").without(0x0B) : spelled("\\" + letter);
  }

  /** Returns the class {@code [:name:]}, which is ASCII, or null if there is none. */
  static @Nullable CodePoints posix(String name) {
    return switch (name) {
      case "ascii" -> CodePoints.ASCII;
      case "word" -> perl('w', false);
      case "xdigit" -> spelled("\\p{XDigit}");
      default ->
          POSIX.contains(name)
              ? spelled("\\p{" + Character.toUpperCase(name.charAt(0)) + name.substring(1) + "}")
              : null;
    };
  }

  /** Returns the category, script or property {@code \p{name}}, or null if there is none. */
  static @Nullable CodePoints unicode(String typed) {
    String name = PREFIX.matcher(typed).replaceFirst("").strip().replaceAll("[ -]", "_");
    String bare = name.replace("_", "").toLowerCase(Locale.ROOT);
    for (int i = 0; i < CATEGORIES.size(); i++) {
      if (CATEGORIES.get(i).equalsIgnoreCase(bare)) {
        return spelled("\\p{" + CATEGORIES.get(i - i % 2) + "}");
      }
    }
    try {
      return switch (bare) {
        case "any" -> CodePoints.ALL;
        case "ascii" -> CodePoints.ASCII;
        default -> spelled("\\p{Is" + name.toUpperCase(Locale.ROOT) + "}");
      };
    } catch (PatternSyntaxException unknown) {
      return null;
    }
  }

  private static CodePoints spelled(String spelling) {
    return KNOWN.computeIfAbsent(
        spelling,
        _ -> {
          StringBuilder one = new StringBuilder();
          Matcher matcher = Pattern.compile(spelling).matcher(one);
          return CodePoints.matching(character -> {
            one.setLength(0);
            return matcher.reset(one.appendCodePoint(character)).matches();
          });
        });
  }
}
