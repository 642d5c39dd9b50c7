package dev.suffixd.cli.output.hits;

import dev.suffixd.cli.output.Escape;
import dev.suffixd.cli.output.Output;
import dev.suffixd.cli.output.Style;
import dev.suffixd.cli.output.rows.Row;
import dev.suffixd.client.Alphabet;
import dev.suffixd.client.Occurrence;
import dev.suffixd.client.Symbols;

/**
 * Prints BED6: document, start, end, pattern, the mismatches as the score, and the strand or a dot.
 */
public final class BedPrinter implements HitPrinter {
  private final Output out;
  private final boolean stranded;

  public BedPrinter(Output out, Alphabet alphabet) {
    this.out = out;
    stranded = alphabet == Alphabet.DNA;
  }

  @Override
  public void print(Symbols pattern, Occurrence hit) {
    out.style(Style.NAME).name(Escape.COLUMN, hit.document().name()).plain().print('\t');
    out.print(hit.start()).print('\t').print(hit.end()).print('\t');
    out.style(Style.HIT).print(Escape.COLUMN, pattern).plain();
    out.print('\t').print(hit.mismatches()).print('\t').print(stranded ? sign(hit) : ".").endLine();
  }

  static String sign(Occurrence hit) {
    return Row.sign(hit.strand());
  }
}
