package dev.suffixd.engine.regex;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.api.search.PatternFlag;
import dev.suffixd.engine.api.search.PatternOptions;
import dev.suffixd.engine.pattern.Unit;
import dev.suffixd.engine.text.Refusals;
import dev.suffixd.shard.Ability;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Delimiters;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * A checked regular expression for one index. {@link Programs} compiles it. Safe to share between
 * threads.
 */
public final class Expression {
  private static final int MAX_EXPRESSIONS = 1_000;

  /** The bytes of a call's expressions together. */
  private static final int MAX_BYTES = 200_000;

  /** The instructions of one expression. {@link Programs} bounds those that a search holds. */
  private static final int MAX_SIZE = 200_000;

  /** The characters that a call's expressions share for the literals of their repetitions. */
  private static final int LITERALS = 200_000;

  /** SafeRE cannot be stopped while it compiles, and that takes time by the square of these. */
  private static final int MAX_BRANCHES = 3_000;

  private static final int MAX_CHARS = 32 << 10;

  // About what a program takes for an instruction, and for a range of its classes.
  private static final int INSTRUCTION_BYTES = 300;
  private static final int RANGE_BYTES = 24;

  /** SafeRE keeps so many states of its automaton, and each lists instructions. */
  private static final int MAX_STATES = 10_000;

  /** What a match may not start with. */
  final Delimiters delimiters;

  /** Whether {@code \r\n} ends a line, and whether a byte order mark comes before the first. */
  final boolean dropsReturns;

  final boolean dropsMark;

  private final Source source;
  private final long ranges;
  private final long longest;
  private final int instructions;
  private final RequiredLiterals forward;
  private final RequiredLiterals reverse;

  /**
   * What an expression is compiled from, once it has been checked.
   *
   * @param literals the most characters to take for the literals that a match needs
   */
  public record Source(
      String text,
      boolean folds,
      boolean wholeWord,
      boolean multiline,
      ShardFormat format,
      int literals) {
    /** Parses it again. */
    public Expression compile() {
      return new Expression(this, parse());
    }

    private Syntax.Parsed parse() {
      return Syntax.parse(text, folds, multiline, format.alphabet() == Alphabet.DNA);
    }
  }

  private Expression(Source source, Syntax.Parsed parsed) {
    ShardFormat format = source.format();
    boolean words = !format.has(Ability.ALL_POSITIONS);
    this.source = source;
    this.dropsReturns = !parsed.namesReturn();
    // To an index of words, the mark is the start of the first one.
    this.dropsMark = !parsed.namesMark() && !words;
    this.ranges = parsed.sets().stream().mapToLong(CodePoints::ranges).sum();
    this.longest = parsed.term().longest();
    this.instructions = (int) parsed.term().size(1);
    this.delimiters = format.delimiters();
    this.forward =
        Literals.of(
            parsed.term(),
            characters -> unit(characters, format.alphabet()),
            words,
            source.literals());
    this.reverse =
        format.alphabet() == Alphabet.DNA ? otherStrand(forward, new IdentityHashMap<>()) : forward;
  }

  Program compile() {
    CodePoints noWord = source.wholeWord() ? NamedClasses.perl('w', true).complement() : null;
    CodePoints before = noWord == null ? CodePoints.ALL : noWord;
    if (!source.format().has(Ability.ALL_POSITIONS)) {
      before =
          CodePoints.union(
              (delimiters.characters() + "\n")
                  .chars()
                  .filter(before::contains)
                  .mapToObj(CodePoints::of)
                  .toList());
    }
    return new Program(source.parse(), before, noWord);
  }

  /**
   * Returns about how much of the heap its program takes. A counted repetition such as {@code
   * .{1000}} can have as many states as it has copies, each with up to that many instructions.
   */
  long programBytes() {
    long copies = Math.clamp(instructions - source.text().length(), 0, MAX_STATES);
    return (long) INSTRUCTION_BYTES * instructions
        + RANGE_BYTES * ranges
        + copies * copies * Integer.BYTES / 2;
  }

  /** Tells whether its program needs query memory, so that threads should not each have one. */
  public boolean isLarge() {
    return programBytes() > Programs.FREE_BYTES;
  }

  /** Returns about the size of its program, which bounds the steps of a match at each character. */
  int instructions() {
    return instructions;
  }

  /** Returns what it was compiled from. */
  public Source source() {
    return source;
  }

  /** Checks a call's expressions. */
  public static List<Expression> of(
      List<byte[]> patterns, PatternOptions options, ShardFormat format, Monitor monitor) {
    Refusals.checkCount(patterns.size(), MAX_EXPRESSIONS, "regular expression");
    if (patterns.size() > 1
        && patterns.stream().mapToLong(pattern -> pattern.length).sum() > MAX_BYTES) {
      throw new DatabaseException(
          Reason.INVALID_EXPRESSION,
          "the regular expressions are too large: a call takes %d bytes of them; make several calls"
              .formatted(MAX_BYTES));
    }
    List<Expression> expressions = new ArrayList<>();
    for (byte[] pattern : patterns) {
      String what =
          patterns.size() == 1
              ? "the regular expression"
              : "regular expression " + (expressions.size() + 1);
      String text = new String(pattern, UTF_8);
      if (!Arrays.equals(pattern, text.getBytes(UTF_8))) {
        throw new DatabaseException(
            Reason.INVALID_EXPRESSION,
            what + " is not UTF-8; search for such bytes as a plain pattern");
      }
      Source source =
          new Source(
              text,
              options.has(PatternFlag.IGNORE_CASE) || format.alphabet() != Alphabet.BYTES,
              options.has(PatternFlag.WHOLE_WORD),
              options.has(PatternFlag.MULTILINE),
              format,
              Math.max(text.length(), LITERALS / patterns.size()));
      expressions.add(new Expression(source, check(source, what)));
      monitor.worked(0);
    }
    return expressions;
  }

  private static Syntax.Parsed check(Source source, String what) {
    String text = source.text();
    try {
      Syntax.Parsed parsed = text.length() > MAX_CHARS ? null : source.parse();
      if (parsed == null
          || parsed.term().size(1) > MAX_SIZE
          || parsed.term().size(0) > MAX_BRANCHES) {
        throw new DatabaseException(
            Reason.INVALID_EXPRESSION,
            "%s is too large: the limits are %d characters, and %d branches and a size of %d once repetitions are written out; split it"
                .formatted(what, MAX_CHARS, MAX_BRANCHES, MAX_SIZE));
      }
      return parsed;
    } catch (Malformed e) {
      throw new DatabaseException(
          Reason.INVALID_EXPRESSION,
          "%s is wrong at character %d, %s: %s"
              .formatted(
                  what,
                  text.codePointCount(0, e.place) + 1,
                  DatabaseException.quote(text.substring(e.place)),
                  e.getMessage()));
    }
  }

  /** A sequence holds only capitals and a few signs. */
  private static Unit unit(CodePoints characters, Alphabet alphabet) {
    return Unit.of(
        characters.stream()
            .filter(character ->
                alphabet == Alphabet.BYTES
                    || (character <= 'Z'
                        && (character != 'U' || alphabet != Alphabet.DNA)
                        && alphabet.normalize(new byte[] {(byte) character}) < 0)));
  }

  private static RequiredLiterals otherStrand(RequiredLiterals need, Map<Unit, Unit> complements) {
    return switch (need) {
      case RequiredLiterals.AllOf(List<RequiredLiterals> needs) ->
          new RequiredLiterals.AllOf(
              needs.stream().map(part -> otherStrand(part, complements)).toList());
      case RequiredLiterals.AnyOf(List<RequiredLiterals> needs) ->
          new RequiredLiterals.AnyOf(
              needs.stream().map(part -> otherStrand(part, complements)).toList());
      case RequiredLiterals.Run(List<Unit> units) ->
          new RequiredLiterals.Run(
              units.reversed().stream()
                  .map(unit -> complements.computeIfAbsent(unit, Unit::complement))
                  .toList());
    };
  }

  /** Returns what the stored text holds wherever there is a match on a strand. */
  public RequiredLiterals need(boolean onReverse) {
    return onReverse ? reverse : forward;
  }

  /** Returns the most bytes of a match, up to {@link Integer#MAX_VALUE}. */
  public long longest() {
    return longest;
  }
}
