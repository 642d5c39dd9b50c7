package dev.suffixd.engine.regex;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A checked regular expression for one index. {@link Programs} compiles it. Safe to share between
 * threads.
 *
 * <p>RE2 cannot look around. So where a match must be a whole word or start a word, the expression
 * is put in a group between the characters that may lie around it.
 */
public final class Expression {
  private static final int MAX_EXPRESSIONS = 1_000;

  /** The bytes of a call's expressions together. */
  private static final int MAX_BYTES = 200_000;

  /** The instructions of one expression. {@link Programs} bounds those that a search holds. */
  private static final int MAX_SIZE = 200_000;

  /** The characters that a call's expressions share for the literals of their repetitions. */
  private static final int LITERALS = 200_000;

  /** RE2/J recurses through the instructions that read nothing. */
  private static final int MAX_BRANCHES = 3_000;

  private static final int MAX_CHARS = 32 << 10;
  private static final int MAX_TRIES = 16;

  /** RE2/J may run out of stack on a longer expression as it was typed. */
  private static final int MAX_AS_TYPED = 1_000;

  private static final String NOT_WORD = "[^\\pL\\pM\\p{Nd}\\p{Nl}\\p{Pc}]";

  // About what RE2/J takes for an instruction with its matcher's state, and for a Unicode class.
  private static final int INSTRUCTION_BYTES = 120;
  private static final int TABLE_BYTES = 10 << 10;

  /** The tables of {@link #NOT_WORD} on both sides. */
  private static final int WORD_TABLES = 2;

  /** What a match may not start with. */
  final Delimiters delimiters;

  private final Source source;
  private final String body;
  private final boolean namesReturn;
  private final int tables;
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
      String text, boolean folds, boolean wholeWord, ShardFormat format, int literals) {
    /** Parses it again. */
    public Expression compile() {
      return new Expression(this, Syntax.parse(text, folds));
    }
  }

  private Expression(Source source, Syntax.Parsed parsed) {
    ShardFormat format = source.format();
    this.source = source;
    boolean words = !format.has(Ability.ALL_POSITIONS);
    this.namesReturn = parsed.namesReturn();
    this.tables = parsed.tables();
    this.longest = parsed.term().longest();
    this.instructions = (int) parsed.term().size(1);
    this.delimiters = format.delimiters();
    this.body = (source.folds() ? "(?i:" : "(?:") + parsed.plain() + ")";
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
    boolean wholeWord = source.wholeWord();
    boolean words = !source.format().has(Ability.ALL_POSITIONS);
    if (!words && !wholeWord) {
      return new Program(Pattern.compile(body), null);
    }
    String before =
        words
            ? oneOf(
                delimiters
                    .characters()
                    .chars()
                    .filter(character -> !wholeWord || Delimiters.DEFAULT.contains(character)))
            : NOT_WORD;
    String rest = "(" + body + ")" + (wholeWord ? "(?:$|" + NOT_WORD + ")" : "");
    return new Program(
        Pattern.compile("(?:^|" + before + ")" + rest), Pattern.compile(before + rest));
  }

  /** Returns about how much of the heap {@link #compile} takes. */
  long programBytes() {
    boolean wholeWord = source.wholeWord();
    int patterns = wholeWord || !source.format().has(Ability.ALL_POSITIONS) ? 2 : 1;
    return patterns
        * ((long) INSTRUCTION_BYTES * instructions
            + (long) TABLE_BYTES * (tables + (wholeWord ? WORD_TABLES : 0)));
  }

  /** Returns about the size of its program, which bounds the steps of a match at each character. */
  public int instructions() {
    return instructions;
  }

  /** Returns what it was compiled from. */
  public Source source() {
    return source;
  }

  /** Checks and compiles a call's expressions. */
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
    boolean folds = options.has(PatternFlag.IGNORE_CASE) || format.alphabet() != Alphabet.BYTES;
    List<Expression> expressions = new ArrayList<>();
    for (byte[] pattern : patterns) {
      String what =
          patterns.size() == 1
              ? "the regular expression"
              : "regular expression " + (expressions.size() + 1);
      String source = new String(pattern, UTF_8);
      if (!Arrays.equals(pattern, source.getBytes(UTF_8))) {
        throw new DatabaseException(
            Reason.INVALID_EXPRESSION,
            what + " is not UTF-8; search for such bytes as a plain pattern");
      }
      try {
        Syntax.Parsed parsed = source.length() > MAX_CHARS ? null : Syntax.parse(source, folds);
        if (parsed == null
            || parsed.term().size(1) > MAX_SIZE
            || parsed.term().size(0) > MAX_BRANCHES) {
          throw new DatabaseException(
              Reason.INVALID_EXPRESSION,
              "%s is too large: the limits are %d characters, and %d branches and a size of %d once repetitions are written out; split it"
                  .formatted(what, MAX_CHARS, MAX_BRANCHES, MAX_SIZE));
        }
        check(source, parsed, monitor);
        String text = format.alphabet() == Alphabet.DNA ? Syntax.withThymine(source) : source;
        int literals = Math.max(source.length(), LITERALS / patterns.size());
        expressions.add(
            new Expression(
                new Source(text, folds, options.has(PatternFlag.WHOLE_WORD), format, literals),
                text.equals(source) ? parsed : Syntax.parse(text, folds)));
      } catch (Malformed e) {
        throw new DatabaseException(
            Reason.INVALID_EXPRESSION,
            "%s is wrong at character %d, %s: %s"
                .formatted(
                    what,
                    source.codePointCount(0, e.place) + 1,
                    DatabaseException.quote(source.substring(e.place)),
                    e.getMessage()));
      }
      monitor.worked(0);
    }
    return expressions;
  }

  /**
   * RE2/J names the malformed part but not its position. That is the first occurrence of the part
   * at which the text so far is malformed too.
   */
  private static void check(String source, Syntax.Parsed parsed, Monitor monitor) {
    PatternSyntaxException fault = fault(source.length() <= MAX_AS_TYPED ? source : parsed.plain());
    if (fault != null) {
      String part = fault.getPattern();
      int place = source.indexOf(part);
      for (int at = place, tries = 0;
          at >= 0 && at + part.length() <= MAX_AS_TYPED && tries < MAX_TRIES;
          at = source.indexOf(part, at + 1), tries++) {
        monitor.worked(0);
        PatternSyntaxException early = fault(source.substring(0, at + part.length()));
        if (early != null
            && early.getMessage() != null
            && early.getMessage().equals(fault.getMessage())) {
          place = at;
          break;
        }
      }
      throw new Malformed(fault.getDescription() + "; see RE2's syntax", Math.max(0, place));
    }
  }

  private static @Nullable PatternSyntaxException fault(String source) {
    try {
      Pattern.compile(source);
      return null;
    } catch (PatternSyntaxException e) {
      return e;
    }
  }

  /** A line has no line feed, which keeps the class from being empty. */
  private static String oneOf(IntStream characters) {
    return characters.mapToObj("\\x%02x"::formatted).collect(Collectors.joining("", "[\\n", "]"));
  }

  /** A sequence holds only capitals and a few signs. */
  private static Unit unit(List<Integer> characters, Alphabet alphabet) {
    return Unit.of(
        characters.stream()
            .mapToInt(Integer::intValue)
            .filter(character ->
                alphabet == Alphabet.BYTES
                    || (character <= 'Z'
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

  /** Tells whether the carriage return of {@code \r\n} is part of its line. */
  public boolean seesReturns() {
    return namesReturn;
  }
}
