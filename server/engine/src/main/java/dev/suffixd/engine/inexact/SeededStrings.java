package dev.suffixd.engine.inexact;

import dev.suffixd.engine.exact.Hits;
import dev.suffixd.engine.exact.SortedKeys;
import dev.suffixd.engine.pattern.InexactString;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.index.Ranges;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.IntFunction;

/** Checks the text at the places where strings have seeds. */
final class SeededStrings implements Source {
  private static final int FIRST_BATCH = 1 << 9;
  private static final int MAX_SYMBOLS = 1 << 17;

  private final StepContext context;
  private final DocumentSet documents;
  private final IntFunction<InexactString> needles;
  private final SortedKeys candidates;
  private int most = FIRST_BATCH;

  /** Takes the keys that may be occurrences. */
  SeededStrings(
      StepContext context,
      DocumentSet documents,
      IntFunction<InexactString> needles,
      SortedKeys candidates) {
    this.context = context;
    this.documents = documents;
    this.needles = needles;
    this.candidates = candidates;
  }

  private record Check(long key, InexactString needle) {}

  @Override
  public long fill(long from, Queue<InexactHit> out) {
    DocumentTable table = context.documents();
    List<Check> checks = new ArrayList<>();
    Ranges ranges = new Ranges();
    long key = candidates.ceiling(from);
    for (;
        key != DONE && checks.size() < most && ranges.symbols() < MAX_SYMBOLS;
        key = candidates.ceiling(key + 1)) {
      int position = Hits.first(key);
      int document = table.at(position);
      int end = table.end(document);
      // A seed near a document's start can point into the one before.
      if (position < end && documents.contains(document)) {
        InexactString needle = needles.apply(Hits.second(key));
        checks.add(new Check(key, needle));
        ranges.add(
            document,
            Math.max(table.start(document), position - needle.lookBehind()),
            position + Math.min(end - position, needle.reach()));
      }
    }
    most = Math.min(2 * most, MAX_SYMBOLS);
    byte[] text = context.text().extract(ranges);
    int width = context.live().shard().format().alphabet().width();
    for (int i = 0, start = 0; i < checks.size(); i++) {
      Check check = checks.get(i);
      int end = start + (ranges.end(i) - ranges.start(i)) * width;
      int match =
          check
              .needle()
              .match(text, start, start + (Hits.first(check.key()) - ranges.start(i)) * width, end);
      if (match != InexactString.NONE) {
        out.add(InexactHit.of(check.key(), match));
      }
      start = end;
    }
    context.monitor().worked(ranges.symbols());
    return key;
  }
}
