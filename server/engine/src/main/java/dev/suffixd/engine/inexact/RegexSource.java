package dev.suffixd.engine.inexact;

import dev.suffixd.engine.exact.Hits;
import dev.suffixd.engine.pattern.WorkLimit;
import dev.suffixd.engine.regex.Expression;
import dev.suffixd.engine.regex.Matches;
import dev.suffixd.engine.regex.Programs;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.documents.DocumentTable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The matches of one expression on one strand. Those of the reverse strand are found in falling
 * order of position. So a line is matched once to note where each batch starts, and then batch by
 * batch from the last. Of very many batches only every n-th start is noted, and the stretch that
 * follows it is divided in the same way when its turn comes.
 */
final class RegexSource implements Source {
  private static final int MAX_STARTS = 256;

  private final DocumentTable documents;
  private final Expression expression;
  private final Programs programs;
  private final int needle;
  private final boolean reverse;
  private final Regions regions;
  private final RegionText lines;
  private final int batch;
  private final Deque<Stretch> earlier = new ArrayDeque<>();
  private @Nullable Open open;

  private record Open(Regions.Region region, Matches matches) {}

  /** A run of a line's matches, with a limit on its number of batches. */
  private record Stretch(Matches.State start, int batches) {}

  /** Holds about {@code batch} symbols, and a sixteenth as many matches. */
  RegexSource(
      StepContext context,
      Regions regions,
      Expression expression,
      Programs programs,
      int needle,
      boolean reverse,
      int batch) {
    this.documents = context.documents();
    this.expression = expression;
    this.programs = programs;
    this.needle = needle;
    this.reverse = reverse;
    this.regions = regions;
    this.lines = new RegionText(context, regions, reverse, batch);
    this.batch = batch;
  }

  @Override
  public long fill(long from, long until, Queue<InexactHit> out) {
    int position = Hits.first(from);
    long frontier = from;
    for (long work = 0; work == 0 || (work < batch && !lines.isDrained()); ) {
      if (open == null || open.region().end() < position) {
        RegionText.Text text = lines.next(position, Hits.first(until));
        if (text == null) {
          return regions.haveEnded() ? DONE : until;
        }
        int length = text.region().end() - text.region().start();
        Matches.Start kind = reverse ? Matches.Start.DOCUMENT : text.region().kind();
        open =
            new Open(text.region(), new Matches(expression, programs, text.reader(), length, kind));
        earlier.clear();
      }
      work += 1L + open.region().end() - open.region().start();
      Open line = open;
      List<InexactHit> hits = reverse ? backward(line) : forward(line);
      out.addAll(hits);
      work += 16L * hits.size();
      if (reverse ? !earlier.isEmpty() : hits.size() == most()) {
        return hits.isEmpty() ? frontier : hits.getLast().key() + 1;
      }
      frontier = Hits.key(line.region().end(), 0);
      open = null;
    }
    return frontier;
  }

  private int most() {
    return batch / 16;
  }

  private List<InexactHit> forward(Open line) {
    List<InexactHit> hits = new ArrayList<>();
    while (hits.size() < most() && advance(line)) {
      int start = line.matches().start();
      int end = line.matches().end();
      hits.add(
          new InexactHit(
              Hits.key(reverse ? line.region().end() - end : line.region().start() + start, needle),
              end - start,
              0));
    }
    return hits;
  }

  private boolean advance(Open line) {
    try {
      return line.matches().next();
    } catch (WorkLimit.Exceeded e) {
      throw e.at(documents, line.region().start());
    }
  }

  /** Returns the last batch of the latest stretch, and notes the stretches before that batch. */
  private List<InexactHit> backward(Open line) {
    Stretch stretch =
        earlier.isEmpty() ? new Stretch(line.matches().state(), Integer.MAX_VALUE) : earlier.pop();
    line.matches().restore(stretch.start());
    List<Matches.State> starts = new ArrayList<>();
    int stride = 1;
    for (int passed = 0; ; passed++) {
      Matches.State start = line.matches().state();
      List<InexactHit> hits = forward(line);
      if (hits.size() < most() || passed + 1 == stretch.batches()) {
        for (int i = 0; i < starts.size(); i++) {
          earlier.push(new Stretch(starts.get(i), Math.min(stride, passed - i * stride)));
        }
        return hits.reversed();
      }
      if (passed % stride == 0) {
        starts.add(start);
      }
      if (starts.size() == MAX_STARTS) {
        for (int i = MAX_STARTS - 1; i > 0; i -= 2) {
          starts.remove(i);
        }
        stride *= 2;
      }
    }
  }
}
