package dev.suffixd.engine.regex;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes terms in the syntax of SafeRE, for text that holds only {@link Representatives}.
 *
 * <p>SafeRE searches an array, and cannot tell that a longer one might have had another match. So a
 * text that is cut short is followed by <em>fillers</em>, and searched with a translation in which
 * every character and every anchor also matches a filler. An attempt that is still alive at the cut
 * then succeeds beyond it. A match that ends before the cut is therefore that of the whole text.
 */
final class Translation {
  private final Representatives representatives;
  private final @Nullable CodePoints filler;
  private final Map<CodePoints, String> spelled = new HashMap<>();

  /** Takes the filler, or null for a text that is not cut short. */
  Translation(Representatives representatives, @Nullable CodePoints filler) {
    this.representatives = representatives;
    this.filler = filler;
  }

  String of(Term term) {
    StringBuilder out = new StringBuilder();
    write(term, out);
    return out.toString();
  }

  /** Spells a set that does not match a filler, so that no attempt starts among those. */
  String ofText(CodePoints set) {
    CodePoints reduced = representatives.reduce(set);
    return spell(filler == null ? reduced : reduced.without(filler.start(0)));
  }

  private void write(Term term, StringBuilder out) {
    switch (term) {
      case Term.Anchor anchor ->
          out.append("(?:")
              .append(spell(anchor))
              .append(filler == null ? "" : "|" + spell(filler))
              .append(')');
      case Term.Chars(CodePoints set) ->
          out.append(
              spelled.computeIfAbsent(
                  set,
                  _ ->
                      spell(
                          filler == null
                              ? representatives.reduce(set)
                              : representatives.reduce(set).with(filler))));
      case Term.Sequence(List<Term> parts) -> writeGroup(parts, "", out);
      case Term.Choice(List<Term> parts) -> writeGroup(parts, "|", out);
      case Term.Repeat repeat -> writeRepeat(repeat, out);
    }
  }

  private void writeGroup(List<Term> parts, String separator, StringBuilder out) {
    out.append("(?:");
    for (int i = 0; i < parts.size(); i++) {
      write(parts.get(i), out.append(i == 0 ? "" : separator));
    }
    out.append(')');
  }

  /** SafeRE limits the product of nested counts, so only the innermost stay counts. */
  private void writeRepeat(Term.Repeat repeat, StringBuilder out) {
    String part = "(?:" + of(repeat.part()) + ")";
    String lazy = repeat.greedy() ? "" : "?";
    int min = (int) repeat.min();
    if (repeat.max() == Term.HUGE && min <= 1) {
      out.append(part).append(min == 0 ? '*' : '+').append(lazy);
    } else if (!hasCount(repeat.part())) {
      String max = repeat.max() == Term.HUGE ? "" : Long.toString(repeat.max());
      out.append(part).append('{').append(min).append(',').append(max).append('}').append(lazy);
    } else if (repeat.max() == Term.HUGE) {
      out.repeat(part, min).append('+').append(lazy);
    } else {
      int optional = (int) repeat.max() - min;
      out.repeat(part, min).repeat("(?:" + part, optional).repeat(")?" + lazy, optional);
    }
  }

  private static boolean hasCount(Term term) {
    return switch (term) {
      case Term.Anchor _, Term.Chars _ -> false;
      case Term.Sequence(List<Term> parts) -> parts.stream().anyMatch(Translation::hasCount);
      case Term.Choice(List<Term> parts) -> parts.stream().anyMatch(Translation::hasCount);
      case Term.Repeat repeat -> repeat.copies() > 1 || hasCount(repeat.part());
    };
  }

  private static String spell(Term.Anchor anchor) {
    return switch (anchor) {
      case LINE_START -> "(?m:^)";
      case LINE_END -> "(?m:$)";
      case TEXT_START -> "\\A";
      case TEXT_END -> "\\z";
      case WORD_EDGE -> "(?U:\\b)";
      case NO_WORD_EDGE -> "(?U:\\B)";
      case ASCII_WORD_EDGE -> "\\b";
      case NO_ASCII_WORD_EDGE -> "\\B";
    };
  }

  private static String spell(CodePoints set) {
    if (set.ranges() == 0) {
      return "[^\\x{0}-\\x{10FFFF}]";
    }
    StringBuilder out = new StringBuilder("[");
    for (int range = 0; range < set.ranges(); range++) {
      out.append("\\x{").append(Integer.toHexString(set.start(range))).append('}');
      if (set.end(range) - set.start(range) > 1) {
        out.append("-\\x{").append(Integer.toHexString(set.end(range) - 1)).append('}');
      }
    }
    return out.append(']').toString();
  }
}
