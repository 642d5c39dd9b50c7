package dev.suffixd.cli.output.hits;

import dev.suffixd.cli.output.Output;
import dev.suffixd.client.Occurrence;
import dev.suffixd.client.Symbols;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** The grep format for occurrences in any order: a line is printed at its first hit. */
public final class UnorderedGrepPrinter implements HitPrinter {
  private final GrepPrinter lines;
  private final Map<Long, BitSet> printedByDocument = new HashMap<>();

  public UnorderedGrepPrinter(Output out) {
    lines = new GrepPrinter(out, false);
  }

  @Override
  public void print(Symbols pattern, Occurrence hit) {
    BitSet printed = printedByDocument.computeIfAbsent(hit.document().id(), _ -> new BitSet());
    int line = Math.toIntExact(hit.line());
    if (!printed.get(line)) {
      printed.set(line);
      lines.print(pattern, hit);
      lines.finish();
    }
  }
}
