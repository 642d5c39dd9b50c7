package dev.suffixd.engine.inexact;

import dev.suffixd.engine.exact.HitFinder;
import dev.suffixd.engine.exact.Hits;
import dev.suffixd.engine.pattern.InexactString;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.index.Ranges;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Queue;
import java.util.function.IntFunction;

/** Tests every position for the strings whose seeds are too common. */
final class ScannedStrings implements Source {
  /** Positions times needles in one go, which also bounds the hits. */
  private static final int TESTS = 1 << 16;

  private final StepContext context;
  private final DocumentSet documents;
  private final int[] numbers;
  private final InexactString[] needles;
  private final int reach;
  private final Comparisons comparisons;

  ScannedStrings(
      StepContext context,
      DocumentSet documents,
      BitSet chosen,
      IntFunction<InexactString> needles) {
    this.context = context;
    this.documents = documents;
    this.comparisons = new Comparisons(context);
    this.numbers = chosen.stream().toArray();
    this.needles = chosen.stream().mapToObj(needles).toArray(InexactString[]::new);
    this.reach = Arrays.stream(this.needles).mapToInt(InexactString::reach).max().orElse(0);
  }

  @Override
  public long fill(long from, long until, Queue<InexactHit> out) {
    DocumentTable table = context.documents();
    Ranges window =
        documents.ranges(
            Hits.first(from), Hits.first(until), Math.max(1, TESTS / needles.length), table);
    Ranges padded = table.padded(window, needles[0].lookBehind(), reach);
    byte[] text = context.read(padded);
    int width = context.live().shard().format().alphabet().width();
    for (int i = 0, start = 0; i < window.size(); i++) {
      int end = start + (padded.end(i) - padded.start(i)) * width;
      for (int position = window.start(i); position < window.end(i); position++) {
        int at = start + (position - padded.start(i)) * width;
        for (int needle = 0; needle < needles.length; needle++) {
          int match = needles[needle].match(text, start, at, end);
          comparisons.note(Hits.key(position, numbers[needle]), match, out);
        }
      }
      start = end;
    }
    context.monitor().worked(window.symbols());
    if (window.size() == 0) {
      return until < HitFinder.LAST ? until : DONE;
    }
    return Hits.key(window.end(window.size() - 1), 0);
  }
}
