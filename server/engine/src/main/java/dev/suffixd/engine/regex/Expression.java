package dev.suffixd.engine.regex;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.PatternOptions;
import dev.suffixd.engine.pattern.Unit;
import dev.suffixd.engine.text.Refusals;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Delimiters;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A checked regular expression, compiled for one index. Safe to share between threads.
 *
 * <p>RE2 cannot look around. So where a match must be a whole word or start a word, the expression
 * is put in a group between the characters that may lie around it.
 */
public final class Expression {
  private static final int MAX_EXPRESSIONS = 1_000;

  /** For all expressions of a call together. */
  private static final int MAX_SIZE = 200_000;

  /** RE2/J recurses through the instructions that read nothing. */
  private static final int MAX_BRANCHES = 3_000;

  private static final int MAX_CHARS = 32 << 10;
  private static final int MAX_TRIES = 16;

  /** RE2/J may run out of stack on a longer expression as it was typed. */
  private static final int MAX_AS_TYPED = 1_000;

  private static final String NOT_WORD = "[^\\pL\\pM\\p{Nd}\\p{Nl}\\p{Pc}]";

  /** Searches a line from its start, or anywhere if there is no {@link #later}. */
  final Pattern first;

  /** Searches from the character before a place. With it, the match is the first group. */
  final @Nullable Pattern later;

  /** What a match may not start with. */
  final Delimiters delimiters;

  private final Source source;
  private final Syntax.Parsed parsed;
  private final Need forward;
  private final Need reverse;

  /** What an expression is compiled from, once it has been checked. */
  public record Source(String text, boolean folds, boolean wholeWord, ShardFormat format) {
    /** Compiles it again. */
    public Expression compile() {
      return new Expression(this, Syntax.parse(text, folds));
    }
  }

  private Expression(Source source, Syntax.Parsed parsed) {
    ShardFormat format = source.format();
    boolean wholeWord = source.wholeWord();
    this.source = source;
    boolean words = format.layout() == Layout.WORDS;
    this.parsed = parsed;
    this.delimiters = format.delimiters();
    String body = (source.folds() ? "(?i:" : "(?:") + parsed.plain() + ")";
    if (words || wholeWord) {
      String before =
          words
              ? oneOf(
                  delimiters
                      .characters()
                      .chars()
                      .filter(character -> !wholeWord || Delimiters.DEFAULT.contains(character)))
              : NOT_WORD;
      String rest = "(" + body + ")" + (wholeWord ? "(?:$|" + NOT_WORD + ")" : "");
      this.first = Pattern.compile("(?:^|" + before + ")" + rest);
      this.later = Pattern.compile(before + rest);
    } else {
      this.first = Pattern.compile(body);
      this.later = null;
    }
    this.forward =
        Literals.of(parsed.term(), characters -> unit(characters, format.alphabet()), words);
    this.reverse = format.alphabet() == Alphabet.DNA ? otherStrand(forward) : forward;
  }

  /** Returns what it was compiled from. */
  public Source source() {
    return source;
  }

  /** Checks and compiles a call's expressions. */
  public static List<Expression> of(
      List<byte[]> patterns, PatternOptions options, ShardFormat format, Monitor monitor) {
    Refusals.checkCount(patterns.size(), MAX_EXPRESSIONS, "regular expression");
    boolean folds = options.ignoreCase() || format.alphabet() != Alphabet.BYTES;
    List<Expression> expressions = new ArrayList<>();
    long size = 0;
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
        size += parsed == null ? 0 : parsed.term().size(1) + source.length();
        if (parsed == null || size > MAX_SIZE || parsed.term().size(0) > MAX_BRANCHES) {
          throw new DatabaseException(
              Reason.INVALID_EXPRESSION,
              "%s is too large: the limits are %d characters, %d branches once repetitions are written out, and a size of %d for a call; split it"
                  .formatted(what, MAX_CHARS, MAX_BRANCHES, MAX_SIZE));
        }
        check(source, parsed);
        expressions.add(
            new Expression(new Source(source, folds, options.wholeWord(), format), parsed));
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
   * RE2/J names the wrong part but not its place, which is the first at which the text so far is
   * wrong too.
   */
  private static void check(String source, Syntax.Parsed parsed) {
    PatternSyntaxException fault = fault(source.length() <= MAX_AS_TYPED ? source : parsed.plain());
    if (fault != null) {
      String part = fault.getPattern();
      int place = source.indexOf(part);
      for (int at = place, tries = 0;
          at >= 0 && at + part.length() <= MAX_AS_TYPED && tries < MAX_TRIES;
          at = source.indexOf(part, at + 1), tries++) {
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

  private static Need otherStrand(Need need) {
    return switch (need) {
      case Need.AllOf(List<Need> needs) ->
          new Need.AllOf(needs.stream().map(Expression::otherStrand).toList());
      case Need.AnyOf(List<Need> needs) ->
          new Need.AnyOf(needs.stream().map(Expression::otherStrand).toList());
      case Need.Run(List<Unit> units) ->
          new Need.Run(units.reversed().stream().map(Unit::complement).toList());
    };
  }

  /** Returns what the stored text holds wherever there is a match on a strand. */
  public Need need(boolean onReverse) {
    return onReverse ? reverse : forward;
  }

  /** Returns the most bytes of a match, up to {@link Integer#MAX_VALUE}. */
  public long longest() {
    return parsed.term().longest();
  }

  /** Tells whether the carriage return of {@code \r\n} is part of its line. */
  public boolean seesReturns() {
    return parsed.namesReturn();
  }
}
