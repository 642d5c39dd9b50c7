package dev.suffixd.cli.output.hits;

import dev.suffixd.cli.output.JsonOutput;
import dev.suffixd.cli.output.Output;
import dev.suffixd.client.Alphabet;
import dev.suffixd.client.Context;
import dev.suffixd.client.Occurrence;
import dev.suffixd.client.Symbols;
import org.jspecify.annotations.Nullable;

/** Prints a JSON object for each occurrence. */
public final class JsonHitPrinter implements HitPrinter {
  private final Output out;
  private final Alphabet alphabet;

  private final boolean mismatches;
  private @Nullable Symbols lastPattern;

  /** The last pattern as a string, if it is text, so that it is not decoded for every hit. */
  private @Nullable String patternText;

  public JsonHitPrinter(Output out, Alphabet alphabet, boolean mismatches) {
    this.mismatches = mismatches;
    this.out = out;
    this.alphabet = alphabet;
  }

  @Override
  public void print(Symbols pattern, Occurrence hit) {
    if (!pattern.equals(lastPattern)) {
      lastPattern = pattern;
      patternText = pattern.isText() ? pattern.toString() : null;
    }
    JsonOutput json = out.json();
    if (patternText == null) {
      json.field("pattern", pattern);
    } else {
      json.field("pattern", patternText);
    }
    json.field("document", hit.document().name());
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
