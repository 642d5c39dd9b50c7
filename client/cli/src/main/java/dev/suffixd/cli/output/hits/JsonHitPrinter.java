package dev.suffixd.cli.output.hits;

import dev.suffixd.cli.output.JsonLine;
import dev.suffixd.cli.output.Output;
import dev.suffixd.client.Alphabet;
import dev.suffixd.client.Context;
import dev.suffixd.client.Occurrence;
import dev.suffixd.client.Symbols;

/** Prints a JSON object for each occurrence. */
public final class JsonHitPrinter implements HitPrinter {
  private final Output out;
  private final Alphabet alphabet;

  private final boolean mismatches;

  public JsonHitPrinter(Output out, Alphabet alphabet, boolean mismatches) {
    this.mismatches = mismatches;
    this.out = out;
    this.alphabet = alphabet;
  }

  @Override
  public void print(Symbols pattern, Occurrence hit) {
    JsonLine json = out.json().field("pattern", pattern).field("document", hit.document().name());
    json.field("start", hit.start()).field("end", hit.end());
    if (alphabet == Alphabet.DNA) {
      json.field("strand", BedPrinter.sign(hit));
    }
    if (mismatches) {
      json.field("mismatches", hit.mismatches());
    }
    if (alphabet == Alphabet.BYTES) {
      json.field("line", hit.line()).field("column", hit.column());
    }
    Context context = hit.context();
    if (context != null) {
      json.field("context", context.content())
          .field("context_start", context.start())
          .field("clipped_before", context.clippedBefore())
          .field("clipped_after", context.clippedAfter());
    }
    json.end();
  }
}
