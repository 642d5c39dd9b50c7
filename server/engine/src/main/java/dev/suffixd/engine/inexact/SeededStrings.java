package dev.suffixd.engine.inexact;

import dev.suffixd.engine.exact.Hits;
import dev.suffixd.engine.exact.Scan;
import dev.suffixd.engine.pattern.InexactString;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.text.DocumentSpan;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.index.Ranges;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.IntFunction;

/** Checks the text at the places where strings have seeds. */
final class SeededStrings implements Source {
  /** So many places are read at once, however far apart, so that their cache misses overlap. */
  private static final int FEW = 64;

  private static final int MAX_SYMBOLS = 1 << 17;

  private final StepContext context;
  private final DocumentSet documents;
  private final IntFunction<InexactString> needles;
  private final Candidates candidates;
  private final Comparisons comparisons;
  private DocumentSpan document = DocumentSpan.NONE;

  SeededStrings(
      StepContext context,
      DocumentSet documents,
      IntFunction<InexactString> needles,
      Candidates candidates) {
    this.context = context;
    this.documents = documents;
    this.needles = needles;
    this.candidates = candidates;
    this.comparisons = new Comparisons(context);
  }

  private record Check(long key, InexactString needle) {}

  @Override
  public long fill(long from, long until, Queue<InexactHit> out) {
    List<Check> checks = new ArrayList<>();
    Ranges ranges = new Ranges();
    long key = candidates.ceiling(from, until);
    long spanEnd =
        Hits.key(Math.clamp((long) Hits.first(key) + Scan.MAX_WINDOW, 0, Integer.MAX_VALUE), 0);
    long end = candidates.scan() == null ? until : Math.min(until, spanEnd);
    while (key < end && (checks.size() < FEW || key < spanEnd) && ranges.symbols() < MAX_SYMBOLS) {
      plan(key, checks, ranges);
      key = candidates.ceiling(key + 1, end);
    }
    byte[] text = context.read(ranges);
    int width = context.live().shard().format().alphabet().width();
    for (int i = 0, start = 0; i < checks.size(); i++) {
      Check check = checks.get(i);
      int after = start + (ranges.end(i) - ranges.start(i)) * width;
      int at = start + (Hits.first(check.key()) - ranges.start(i)) * width;
      comparisons.note(check.key(), check.needle().match(text, start, at, after), out);
      start = after;
    }
    context.monitor().worked(ranges.symbols());
    return key;
  }

  private void plan(long key, List<Check> checks, Ranges ranges) {
    int position = Hits.first(key);
    if (!document.holds(position)) {
      document = DocumentSpan.of(context.documents(), context.documents().at(position));
    }
    // A seed near a document's start can point into the one before.
    if (position < document.end() && documents.contains(document.ordinal())) {
      InexactString needle = needles.apply(Hits.second(key));
      checks.add(new Check(key, needle));
      ranges.add(
          document.ordinal(),
          Math.max(document.start(), position - needle.lookBehind()),
          position + Math.min(document.end() - position, needle.reach()));
    }
  }
}
