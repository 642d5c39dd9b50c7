package dev.suffixd.cli.output.matches;

import dev.suffixd.cli.output.Escape;
import dev.suffixd.cli.output.Output;
import dev.suffixd.client.Match;
import dev.suffixd.client.MatchOccurrence;
import dev.suffixd.client.MatchedQuery;
import dev.suffixd.client.Strand;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Prints what {@code mummer -b -F -c -L} does: a heading for each query and strand, and then the
 * document, the start there and the start in the query, both from 1, and the length. On the reverse
 * strand a match starts at its last symbol in the query.
 */
public final class MummerPrinter implements MatchPrinter {
  private static final int COLUMN = 8;
  private static final Pattern SPACE = Pattern.compile("\\s");

  private final Output out;
  private final Strand strands;

  /** The query whose reverse strand has no heading yet. */
  private @Nullable MatchedQuery awaitingHeading;

  public MummerPrinter(Output out, Strand strands) {
    this.out = out;
    this.strands = strands;
  }

  @Override
  public void begin(MatchedQuery query) {
    finish();
    if (strands != Strand.REVERSE) {
      heading(query, "");
    }
    awaitingHeading = strands == Strand.FORWARD ? null : query;
  }

  @Override
  public void print(Match match) {
    boolean reverse = match.strand() == Strand.REVERSE;
    if (reverse) {
      finish();
    }
    for (MatchOccurrence at : match.occurrences()) {
      out.print("  ").print(Escape.COLUMN, word(at.document().name()));
      number(at.start() + 1);
      number(reverse ? match.queryEnd() : match.queryStart() + 1);
      number(match.length());
      out.endLine();
    }
  }

  @Override
  public void finish() {
    if (awaitingHeading != null) {
      heading(awaitingHeading, " Reverse");
      awaitingHeading = null;
    }
  }

  private void heading(MatchedQuery query, String strand) {
    out.print("> ").print(Escape.COLUMN, word(query.name())).print(strand);
    out.print("  Len = ").print(query.length()).endLine();
  }

  private void number(long value) {
    String digits = Long.toString(value);
    out.print(" ".repeat(2 + Math.max(0, COLUMN - digits.length()))).print(digits);
  }

  /** The format's readers split lines at white space. */
  private static String word(String name) {
    return SPACE.matcher(name).replaceAll("_");
  }
}
