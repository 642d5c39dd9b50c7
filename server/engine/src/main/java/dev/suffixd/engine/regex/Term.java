package dev.suffixd.engine.regex;

import dev.suffixd.engine.text.Utf8;
import java.util.List;

/** A part of a regular expression. */
sealed interface Term {
  /** More than any limit. */
  long HUGE = Integer.MAX_VALUE;

  /** Matches no text, and only at some places. */
  enum Anchor implements Term {
    LINE_START,
    LINE_END,
    TEXT_START,
    TEXT_END,
    WORD_EDGE,
    NO_WORD_EDGE,
    ASCII_WORD_EDGE,
    NO_ASCII_WORD_EDGE
  }

  /** Matches one of these characters. */
  record Chars(CodePoints set) implements Term {}

  record Sequence(List<Term> parts) implements Term {}

  record Choice(List<Term> parts) implements Term {}

  /** Matches from {@code min} to {@code max} times, which may be {@link #HUGE}. */
  record Repeat(Term part, long min, long max, boolean greedy) implements Term {
    /** Returns how often a compiled program has the part. */
    long copies() {
      return Math.max(1, max == HUGE ? min : max);
    }
  }

  /** Returns the most bytes of a match. A line feed may stand for {@code \r\n}. */
  default long longest() {
    return Math.min(
        HUGE,
        switch (this) {
          case Anchor _ -> 0;
          case Chars(CodePoints set) ->
              set.ranges() == 0
                  ? 0
                  : Math.max(
                      Utf8.length(set.end(set.ranges() - 1) - 1), set.contains('\n') ? 2 : 1);
          case Sequence(List<Term> parts) -> parts.stream().mapToLong(Term::longest).sum();
          case Choice(List<Term> parts) -> parts.stream().mapToLong(Term::longest).max().orElse(0);
          case Repeat repeat -> repeat.max() * repeat.part().longest();
        });
  }

  /**
   * Returns about how many instructions it compiles to, counting {@code perCharacter} for one that
   * reads.
   */
  default long size(int perCharacter) {
    return Math.min(
        HUGE,
        switch (this) {
          case Anchor _ -> 1;
          case Chars _ -> perCharacter;
          case Sequence(List<Term> parts) ->
              parts.isEmpty() ? 1 : parts.stream().mapToLong(part -> part.size(perCharacter)).sum();
          case Choice(List<Term> parts) ->
              parts.size() + parts.stream().mapToLong(part -> part.size(perCharacter)).sum();
          case Repeat repeat ->
              repeat.copies() * repeat.part().size(perCharacter)
                  + (repeat.max() == HUGE ? 1 : repeat.max() - repeat.min());
        });
  }
}
