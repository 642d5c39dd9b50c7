package dev.suffixd.engine.regex;

import dev.suffixd.engine.text.Utf8;
import java.util.List;

/** A part of a regular expression, as far as it matters for its size and its literals. */
sealed interface Term {
  /** More than any limit. */
  long HUGE = Integer.MAX_VALUE;

  /** Matches no text: an anchor, or nothing at all. */
  record Empty() implements Term {}

  /** Matches one character: one of these, or if there are none, one of too many to list. */
  record Chars(List<Integer> characters) implements Term {}

  record Sequence(List<Term> parts) implements Term {}

  record Choice(List<Term> parts) implements Term {}

  /** Matches from {@code min} to {@code max} times, which may be {@link #HUGE}. */
  record Repeat(Term part, long min, long max) implements Term {
    /** Returns how often a compiled program has the part. */
    long copies() {
      return Math.max(1, max == HUGE ? min : max);
    }
  }

  /** Returns the most bytes of a match. */
  default long longest() {
    return Math.min(
        HUGE,
        switch (this) {
          case Empty _ -> 0;
          case Chars chars ->
              chars.characters().stream().mapToInt(Utf8::length).max().orElse(Utf8.LONGEST);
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
          case Empty _ -> 1;
          case Chars _ -> perCharacter;
          case Sequence(List<Term> parts) ->
              parts.stream().mapToLong(part -> part.size(perCharacter)).sum();
          case Choice(List<Term> parts) ->
              parts.size() + parts.stream().mapToLong(part -> part.size(perCharacter)).sum();
          case Repeat repeat ->
              repeat.copies() * repeat.part().size(perCharacter)
                  + (repeat.max() == HUGE ? 1 : Math.abs(repeat.max() - repeat.min()));
        });
  }
}
