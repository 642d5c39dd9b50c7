package dev.suffixd.engine.loose;

import dev.suffixd.engine.regex.Expression;
import dev.suffixd.engine.regex.LineMatches;
import dev.suffixd.engine.search.Hits;
import dev.suffixd.engine.step.StepContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The matches of one expression on one strand. Those of the reverse strand are found in falling
 * order of position. So a line is matched once to note where each batch starts, and then batch by
 * batch from the last.
 */
final class RegexSource implements Source {
  private final Expression expression;
  private final int needle;
  private final boolean reverse;
  private final RegionText lines;
  private final int batch;
  private final Deque<LineMatches.State> earlier = new ArrayDeque<>();
  private @Nullable Open open;

  private record Open(Regions.Region region, LineMatches matches) {}

  /** Holds about {@code batch} symbols, and a sixteenth as many matches. */
  RegexSource(
      StepContext context,
      Regions regions,
      Expression expression,
      int needle,
      boolean reverse,
      int batch) {
    this.expression = expression;
    this.needle = needle;
    this.reverse = reverse;
    this.lines = new RegionText(context, regions, reverse, !expression.seesReturns(), batch);
    this.batch = batch;
  }

  @Override
  public long fill(long from, Queue<Hit> out) {
    int position = Hits.first(from);
    long frontier = from;
    for (long work = 0; work < batch; ) {
      if (open == null || open.region().end() < position) {
        RegionText.Line line = lines.next(position);
        if (line == null) {
          return DONE;
        }
        open = new Open(line.region(), new LineMatches(expression, line.chars()));
        if (line.region().cut() && !reverse) {
          // The cut must not pass for the start of a word.
          open.matches().restore(new LineMatches.State(1, -1));
        }
        earlier.clear();
        work += 1L + line.chars().length();
      }
      Open line = open;
      List<Hit> hits = reverse ? backward(line) : forward(line);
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

  private List<Hit> forward(Open line) {
    List<Hit> hits = new ArrayList<>();
    while (hits.size() < most() && line.matches().next()) {
      int start = line.matches().start();
      int end = line.matches().end();
      hits.add(
          new Hit(
              Hits.key(reverse ? line.region().end() - end : line.region().start() + start, needle),
              end - start,
              0));
    }
    return hits;
  }

  private List<Hit> backward(Open line) {
    if (!earlier.isEmpty()) {
      line.matches().restore(earlier.pop());
      return forward(line).reversed();
    }
    while (true) {
      LineMatches.State start = line.matches().state();
      List<Hit> hits = forward(line);
      if (hits.size() < most()) {
        return hits.reversed();
      }
      earlier.push(start);
    }
  }
}
