package dev.suffixd.cli.output.hits;

import dev.suffixd.cli.output.Escape;
import dev.suffixd.cli.output.Output;
import dev.suffixd.cli.output.Style;
import dev.suffixd.client.Alphabet;
import dev.suffixd.client.Context;
import dev.suffixd.client.Occurrence;
import dev.suffixd.client.Symbols;

/** Prints a heading and then a row for each occurrence; nothing if there is none. */
public final class TsvPrinter implements HitPrinter {
  private final Output out;
  private final boolean stranded;
  private final boolean lines;
  private final boolean mismatches;
  private boolean headed;

  public TsvPrinter(Output out, Alphabet alphabet, boolean mismatches) {
    this.mismatches = mismatches;
    this.out = out;
    stranded = alphabet == Alphabet.DNA;
    lines = alphabet == Alphabet.BYTES;
  }

  @Override
  public void print(Symbols pattern, Occurrence hit) {
    Context context = hit.context();
    if (!headed) {
      out.print("pattern\tdocument\tstart\tend")
          .print(stranded ? "\tstrand" : "")
          .print(mismatches ? "\tmismatches" : "");
      out.print(lines ? "\tline\tcolumn" : "").print(context != null ? "\tcontext" : "").endLine();
      headed = true;
    }
    out.style(Style.HIT).print(Escape.CELL, pattern).plain().print('\t');
    out.style(Style.NAME).name(Escape.CELL, hit.document().name()).plain().print('\t');
    out.print(hit.start()).print('\t').print(hit.end());
    if (stranded) {
      out.print('\t').print(BedPrinter.sign(hit));
    }
    if (mismatches) {
      out.print('\t').print(hit.mismatches());
    }
    if (lines) {
      out.print('\t').print(hit.line()).print('\t').print(hit.column());
    }
    if (context != null) {
      // A sequence's context is the flanks that were asked for, so nothing of it is missing.
      out.print('\t').print(lines && context.clippedBefore() ? CLIP_MARK : "");
      out.print(Escape.CELL, context.content());
      out.print(lines && context.clippedAfter() ? CLIP_MARK : "");
    }
    out.endLine();
  }
}
