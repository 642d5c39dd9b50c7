package dev.suffixd.engine.regex;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses RE2's syntax, with ripgrep's Unicode classes and its flag {@code u}. What those two would
 * read differently is refused. The library that matches has Java's syntax and keeps its tree
 * private, so it gets a {@link Translation} of these terms.
 */
final class Syntax {
  private static final int MAX_DEPTH = 200;
  private static final int MAX_COUNT = 1_000;
  private static final Pattern REPEAT =
      Pattern.compile("(?:([*+?])|\\{(0|[1-9]\\d{0,7})(,(0|[1-9]\\d{0,7})?)?})(\\?)?");

  /** Braces that other tools read as a repetition. */
  private static final Pattern LIKE_REPEAT =
      Pattern.compile("\\{ *+(?:\\d++ *+(?:, *+\\d*+ *+)?|, *+\\d++ *+)}");

  private static final Pattern NAMED_EDGE = Pattern.compile("\\\\b\\{[a-z-]+}");
  private static final Pattern ANCHOR = Pattern.compile("[$^]|\\\\[AzbB]");
  private static final Pattern FLAGS =
      Pattern.compile("\\(\\?(?!\\))([imsUu]*)(?:-([imsUu]+))?([:)])");
  private static final Pattern CAPTURE = Pattern.compile("\\((?:\\?P?<\\w+>)?");
  private static final Pattern LOOK_AROUND = Pattern.compile("\\(\\?<?[=!]");

  private final Input in;
  private final Atoms atoms;
  private final boolean multiline;
  private Flags flags;
  private boolean seesWords;

  /**
   * An expression.
   *
   * @param sets the sets of its terms, and of its anchors
   * @param namesReturn whether it has a carriage return
   * @param namesMark whether it has a byte order mark
   */
  record Parsed(Term term, Set<CodePoints> sets, boolean namesReturn, boolean namesMark) {}

  private Syntax(String source, boolean folds, boolean multiline, boolean dna) {
    this.in = new Input(source);
    this.atoms = new Atoms(in, multiline, dna);
    this.multiline = multiline;
    this.flags = new Flags(folds ? "mui" : "mu");
  }

  static Parsed parse(String source, boolean folds, boolean multiline, boolean dna) {
    Syntax syntax = new Syntax(source, folds, multiline, dna);
    Term term = syntax.choice(0);
    if (syntax.in.hasMore()) {
      throw new Malformed("this ) closes nothing; write \\) for a parenthesis", syntax.in.at);
    }
    Set<CodePoints> sets = new HashSet<>(syntax.atoms.sets.keySet());
    if (syntax.seesWords) {
      sets.add(NamedClasses.perl('w', true));
    }
    return new Parsed(term, sets, syntax.atoms.namesReturn, syntax.atoms.namesMark);
  }

  private Term choice(int depth) {
    List<Term> parts = new ArrayList<>();
    do {
      parts.add(sequence(depth));
    } while (in.take("|"));
    return parts.size() == 1 ? parts.getFirst() : new Term.Choice(parts);
  }

  private Term sequence(int depth) {
    List<Term> parts = new ArrayList<>();
    int stacked = 0;
    while (in.hasMore() && !in.sees("|") && !in.sees(")")) {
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
    return parts.size() == 1 ? parts.getFirst() : new Term.Sequence(parts);
  }

  private Term repeat(Term part, Matcher repeat) {
    boolean greedy = (repeat.group(5) == null) != flags.has(Flags.UNGREEDY);
    String sign = repeat.group(1);
    if (sign != null) {
      return new Term.Repeat(
          part, sign.equals("+") ? 1 : 0, sign.equals("?") ? 1 : Term.HUGE, greedy);
    }
    long min = Long.parseLong(repeat.group(2));
    long max =
        repeat.group(3) == null
            ? min
            : repeat.group(4) == null ? Term.HUGE : Long.parseLong(repeat.group(4));
    if (max < min || (max == Term.HUGE ? min : max) > MAX_COUNT) {
      throw new Malformed(
          "this is an invalid repeat count; give the smaller number first, and none above "
              + MAX_COUNT,
          repeat.start());
    }
    return new Term.Repeat(part, min, max, greedy);
  }

  private void read(List<Term> parts, int depth) {
    if (in.sees("(")) {
      group(parts, depth);
    } else if (in.take("\\Q")) {
      while (in.hasMore() && !in.take("\\E")) {
        parts.add(atoms.quoted(flags));
      }
    } else if (in.sees(LIKE_REPEAT)) {
      throw new Malformed(
          "write a repetition as in {2}, {2,} or {0,2}, with no spaces, or write \\{ for a brace",
          in.at);
    } else if (in.sees(NAMED_EDGE)) {
      throw new Malformed("there is only one kind of word's edge; write \\b", in.at);
    } else {
      Matcher anchor = in.take(ANCHOR);
      parts.add(anchor != null ? anchor(anchor.group()) : atoms.atom(flags));
    }
  }

  /** Without the multi-line option, each line is a text of its own. */
  private Term anchor(String typed) {
    boolean unicode = flags.has(Flags.UNICODE);
    boolean ofLine = !multiline || (typed.length() == 1 && flags.has(Flags.LINE_ANCHORS));
    seesWords |= typed.equalsIgnoreCase("\\b");
    return switch (typed) {
      case "^", "\\A" -> ofLine ? Term.Anchor.LINE_START : Term.Anchor.TEXT_START;
      case "$", "\\z" -> ofLine ? Term.Anchor.LINE_END : Term.Anchor.TEXT_END;
      case "\\b" -> unicode ? Term.Anchor.WORD_EDGE : Term.Anchor.ASCII_WORD_EDGE;
      default -> unicode ? Term.Anchor.NO_WORD_EDGE : Term.Anchor.NO_ASCII_WORD_EDGE;
    };
  }

  private void group(List<Term> parts, int depth) {
    int start = in.at;
    Flags outside = flags;
    if (in.take(LOOK_AROUND) != null) {
      throw new Malformed("there is no look-ahead or look-behind; match that text too", start);
    }
    Matcher changed = in.take(FLAGS);
    if (changed != null) {
      flags = flags.change(changed.group(1), Objects.requireNonNullElse(changed.group(2), ""));
      if (changed.group(3).equals(")")) {
        return;
      }
    } else {
      in.take(CAPTURE);
      if (in.at == start + 1 && in.take("?")) {
        throw new Malformed("there is no such group; the flags are i, m, s, U and u", start);
      }
    }
    if (depth == MAX_DEPTH) {
      throw new Malformed("groups nest more than " + MAX_DEPTH + " deep; use fewer", start);
    }
    parts.add(choice(depth + 1));
    if (!in.take(")")) {
      throw new Malformed("this ( is never closed; add ), or write \\(", start);
    }
    flags = outside;
  }
}
