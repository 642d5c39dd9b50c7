package dev.suffixd.cli.output.matches;

import dev.suffixd.cli.output.Escape;
import dev.suffixd.cli.output.JsonOutput;
import dev.suffixd.cli.output.Output;
import dev.suffixd.cli.output.Style;
import dev.suffixd.client.Match;
import dev.suffixd.client.MatchKind;
import dev.suffixd.client.MatchOccurrence;
import dev.suffixd.client.Strand;

/** The formats that print each match by itself. */
public final class MatchLines {
  /** PAF's mapping quality for "unknown". */
  private static final int NO_QUALITY = 255;

  private MatchLines() {}

  /** Prints PAF's twelve columns for each occurrence. */
  public static MatchPrinter paf(Output out) {
    return match -> {
      for (MatchOccurrence at : match.occurrences()) {
        out.print(Escape.COLUMN, match.query().name());
        numbers(out, match.query().length(), match.queryStart(), match.queryEnd());
        out.print('\t').print(sign(match)).print('\t').print(Escape.COLUMN, at.document().name());
        numbers(out, at.document().length(), at.start(), at.start() + match.length());
        numbers(out, match.length(), match.length(), NO_QUALITY);
        out.endLine();
      }
    };
  }

  /** Prints BED6 for each occurrence: document, start, end, query, 0, and the strand or a dot. */
  public static MatchPrinter bed(Output out, boolean stranded) {
    return match -> {
      for (MatchOccurrence at : match.occurrences()) {
        out.print(Escape.COLUMN, at.document().name());
        numbers(out, at.start(), at.start() + match.length());
        out.print('\t').print(Escape.COLUMN, match.query().name());
        out.print("\t0\t").print(stranded ? sign(match) : ".").endLine();
      }
    };
  }

  /** Prints an object for each match. A span lists its occurrences, if any were asked for. */
  public static MatchPrinter json(Output out, MatchKind kind) {
    return match -> {
      JsonOutput line = out.json().field("query", match.query().name());
      line.field("query_start", match.queryStart())
          .field("query_end", match.queryEnd())
          .field("strand", sign(match));
      if (kind != MatchKind.SPANS) {
        match.occurrences().forEach(at -> place(line, at));
      } else {
        line.field("count", match.count());
        if (!match.occurrences().isEmpty()) {
          line.objects("occurrences", match.occurrences(), MatchLines::place);
        }
      }
      line.end();
    };
  }

  /** Prints a heading, and a row for each occurrence or each match without; nothing for none. */
  public static MatchPrinter tsv(Output out, MatchKind kind, boolean stranded) {
    return new MatchPrinter() {
      private boolean headed;

      @Override
      public void print(Match match) {
        if (!headed) {
          out.print("query\tquery_start\tquery_end").print(stranded ? "\tstrand" : "");
          out.print(kind == MatchKind.SPANS ? "\tcount" : "");
          out.print(match.occurrences().isEmpty() ? "" : "\tdocument\tstart").endLine();
          headed = true;
        }
        if (match.occurrences().isEmpty()) {
          interval(match).endLine();
        }
        for (MatchOccurrence at : match.occurrences()) {
          interval(match).print('\t').style(Style.NAME).print(Escape.CELL, at.document().name());
          out.plain().print('\t').print(at.start()).endLine();
        }
      }

      private Output interval(Match match) {
        out.print(Escape.CELL, match.query().name());
        numbers(out, match.queryStart(), match.queryEnd());
        if (stranded) {
          out.print('\t').print(sign(match));
        }
        return kind == MatchKind.SPANS ? out.print('\t').print(match.count()) : out;
      }
    };
  }

  private static void place(JsonOutput line, MatchOccurrence at) {
    line.field("document", at.document().name()).field("start", at.start());
  }

  private static void numbers(Output out, long... numbers) {
    for (long number : numbers) {
      out.print('\t').print(number);
    }
  }

  private static String sign(Match match) {
    return match.strand() == Strand.REVERSE ? "-" : "+";
  }
}
