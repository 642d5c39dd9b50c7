package dev.suffixd.engine.regex;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses RE2's syntax into {@link Term}s, since RE2/J keeps its own tree private and compiles an
 * expression of any size. It notices only the mistakes that RE2/J gives no place for.
 */
final class Syntax {
  private static final int MAX_DEPTH = 200;
  private static final Pattern REPEAT =
      Pattern.compile("(?:([*+?])|\\{(0|[1-9]\\d{0,7})(,(0|[1-9]\\d{0,7})?)?})\\??");
  private static final Pattern ANCHOR = Pattern.compile("[$^]|\\\\[AzbB]");
  private static final Pattern FLAGS = Pattern.compile("\\(\\?([imsU]*)(?:-([imsU]*))?([:)])");
  private static final Pattern CAPTURE = Pattern.compile("\\((?:\\?P?<\\w+>)?");
  private static final Pattern LOOK_AROUND = Pattern.compile("\\(\\?<?[=!]");

  private static final Pattern WORD = Pattern.compile("[\\w ]+");

  private final Atoms in;
  private final StringBuilder plain = new StringBuilder();
  private int copied;
  private boolean openQuote;

  /**
   * An expression.
   *
   * @param plain the same with no capturing group and no open quote, so that it can be put in a
   *     group, and with its alternatives {@link Syntax#alternative kept apart}
   * @param tables how many Unicode classes it names
   */
  record Parsed(Term term, String plain, boolean namesReturn, int tables) {}

  private Syntax(String source, boolean folds) {
    this.in = new Atoms(source, folds);
  }

  static Parsed parse(String source, boolean folds) {
    Syntax syntax = new Syntax(source, folds);
    Term term = syntax.choice(0);
    if (syntax.in.hasMore()) {
      throw new Malformed("this ) closes nothing; write \\) for a parenthesis", syntax.in.at);
    }
    syntax
        .plain
        .append(source, syntax.copied, source.length())
        .append(syntax.openQuote ? "\\E" : "");
    return new Parsed(term, syntax.plain.toString(), syntax.in.namesReturn, syntax.in.tables);
  }

  /** Returns a correct expression with T for each U that it would match, as DNA is stored. */
  static String withThymine(String source) {
    Syntax syntax = new Syntax(source, true);
    syntax.choice(0);
    StringBuilder edited = new StringBuilder();
    int copied = 0;
    for (Atoms.Edit edit : syntax.in.uracilEdits) {
      edited.append(source, copied, edit.from()).append(edit.text());
      copied = edit.to();
    }
    return edited.append(source, copied, source.length()).toString();
  }

  private Term choice(int depth) {
    List<Term> parts = new ArrayList<>();
    do {
      parts.add(alternative(depth, parts.isEmpty()));
    } while (in.take("|"));
    return parts.size() == 1 ? parts.getFirst() : new Term.Choice(parts);
  }

  /**
   * RE2/J 1.8 joins the equal starts of alternatives. It takes {@code [Ee]} and {@code E} for
   * equal, and recurses once for each class that it joins. An empty group in front stops it; plain
   * words need none.
   */
  private Term alternative(int depth, boolean first) {
    int start = in.at;
    int written = plain.append(in.source, copied, start).length();
    copied = start;
    Term term = sequence(depth);
    if ((!first || in.source.startsWith("|", in.at))
        && !WORD.matcher(in.source).region(start, in.at).matches()) {
      plain.insert(written, "(?:)");
    }
    return term;
  }

  private Term sequence(int depth) {
    List<Term> parts = new ArrayList<>();
    int stacked = 0;
    while (in.hasMore() && "|)".indexOf(in.source.charAt(in.at)) < 0) {
      Matcher repeat = in.take(REPEAT);
      if (repeat == null) {
        int before = parts.size();
        read(parts, depth);
        stacked = parts.size() > before ? 0 : stacked;
      } else if (parts.isEmpty() || ++stacked > 1) {
        throw new Malformed(
            parts.isEmpty()
                ? "there is nothing to repeat; put a backslash before a plain "
                    + repeat.group().charAt(0)
                : "this repeats a repetition; put the first in a group",
            repeat.start());
      } else {
        parts.add(repeat(parts.removeLast(), repeat));
      }
    }
    return parts.isEmpty() ? new Term.Empty() : new Term.Sequence(parts);
  }

  private static Term repeat(Term part, Matcher repeat) {
    if (repeat.group(1) != null) {
      return new Term.Repeat(
          part, repeat.group(1).equals("+") ? 1 : 0, repeat.group(1).equals("?") ? 1 : Term.HUGE);
    }
    long min = Long.parseLong(repeat.group(2));
    return new Term.Repeat(
        part,
        min,
        repeat.group(3) == null
            ? min
            : repeat.group(4) == null ? Term.HUGE : Long.parseLong(repeat.group(4)));
  }

  private void read(List<Term> parts, int depth) {
    if (in.source.charAt(in.at) == '(') {
      group(parts, depth);
    } else if (in.take("\\Q")) {
      openQuote = true;
      while (openQuote && in.hasMore()) {
        openQuote = !in.take("\\E");
        if (openQuote) {
          parts.add(in.quoted());
        }
      }
    } else {
      parts.add(in.take(ANCHOR) != null ? new Term.Empty() : in.atom());
    }
  }

  private void group(List<Term> parts, int depth) {
    int start = in.at;
    boolean folded = in.folds;
    if (in.take(LOOK_AROUND) != null) {
      throw new Malformed(
          "RE2's syntax has no look-ahead or look-behind; match that text too", start);
    }
    Matcher flags = in.take(FLAGS);
    if (flags != null) {
      in.folds =
          (folded || flags.group(1).contains("i"))
              && !Objects.requireNonNullElse(flags.group(2), "").contains("i");
      if (flags.group(3).equals(")")) {
        return;
      }
    } else {
      in.take(CAPTURE);
      if (in.at == start + 1 && in.take("?")) {
        throw new Malformed("this is no group of RE2's syntax; its flags are i, m, s and U", start);
      }
      plain.append(in.source, copied, start).append("(?:");
      copied = in.at;
    }
    if (depth == MAX_DEPTH) {
      throw new Malformed("groups nest more than " + MAX_DEPTH + " deep; use fewer", start);
    }
    parts.add(choice(depth + 1));
    if (!in.take(")")) {
      throw new Malformed("this ( is never closed; add ), or write \\(", start);
    }
    in.folds = folded;
  }
}
