package dev.suffixd.engine.documents;

import static dev.suffixd.catalog.DatabaseException.quote;
import static java.util.Objects.requireNonNull;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.Page;
import dev.suffixd.engine.Pages;
import dev.suffixd.engine.StopReason;
import dev.suffixd.engine.api.search.Piece;
import dev.suffixd.engine.api.search.Range;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.engine.text.DocumentSpan;
import dev.suffixd.engine.text.Refusals;
import dev.suffixd.engine.text.Utf8;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.index.Ranges;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives the text of ranges in the order asked for. A page takes one step for each of its shards.
 */
public final class PieceStream implements Pages<List<Piece>> {

  private static final int BYTES_AROUND_PIECE = 32;
  private static final int SMALLEST_CUT = 4 << 10;

  /** The symbols {@code [start, end)} of a document. */
  private record Target(int shard, DocumentSpan document, int start, int end) {}

  private final StepRunner steps;
  private final List<Target> targets = new ArrayList<>();
  private final int width;
  private int range;

  /** The symbols of the current range that were given. */
  private int done;

  /** Finds and checks every range. Errors call the index {@code version}. */
  public PieceStream(List<Range> ranges, String version, Alphabet alphabet, StepRunner steps) {
    this.width = alphabet.width();
    Refusals.checkSome(ranges, "range");
    this.steps = steps;
    List<String> names = new ArrayList<>(ranges.size());
    ranges.forEach(wanted -> names.add(wanted.document()));
    NamedDocuments documents = new NamedDocuments(names, version, steps);
    for (Range wanted : ranges) {
      NamedDocuments.Found whole = documents.get(wanted.document());
      long end = wanted.end().orElse(whole.length());
      if (wanted.start() < 0 || wanted.start() > end || end > whole.length()) {
        throw new DatabaseException(
            Reason.OUT_OF_RANGE,
            "[%s, %s) is no range of %s; use 0 <= start <= end <= %d"
                .formatted(
                    Long.toUnsignedString(wanted.start()),
                    Long.toUnsignedString(end),
                    quote(wanted.document()),
                    whole.length()));
      }
      targets.add(new Target(whole.shard(), whole.document(), (int) wanted.start(), (int) end));
    }
  }

  @Override
  public Page<List<Piece>> next() {
    List<Target> parts = plan();
    Map<Integer, ByteBuffer> texts = extract(parts);
    List<Piece> pieces = new ArrayList<>();
    for (Target part : parts) {
      byte[] symbols = new byte[(part.end() - part.start()) * width];
      requireNonNull(texts.get(part.shard())).get(symbols);
      boolean last = part.end() == targets.get(range).end();
      if (!last && width == 1) {
        symbols = Arrays.copyOf(symbols, Utf8.endUpTo(symbols, symbols.length, 0));
      }
      pieces.add(new Piece(range, part.start(), symbols, last));
      done = last ? 0 : done + symbols.length / width;
      range += last ? 1 : 0;
    }
    return new Page<>(
        pieces, range, new byte[0], range == targets.size() ? StopReason.COMPLETE : null);
  }

  /** Returns what fits in the next page. Only its last part can stop short of its range's end. */
  private List<Target> plan() {
    List<Target> parts = new ArrayList<>();
    for (int i = range, room = Page.BYTES; i < targets.size() && room > 0; i++) {
      Target target = targets.get(i);
      int start = target.start() + (i == range ? done : 0);
      int length = Math.min(target.end() - start, Math.max(room, SMALLEST_CUT) / width);
      parts.add(new Target(target.shard(), target.document(), start, start + length));
      room -= length * width + BYTES_AROUND_PIECE;
    }
    return parts;
  }

  private Map<Integer, ByteBuffer> extract(List<Target> parts) {
    Map<Integer, Ranges> byShard = new HashMap<>();
    for (Target part : parts) {
      DocumentSpan document = part.document();
      byShard
          .computeIfAbsent(part.shard(), _ -> new Ranges())
          .add(document.ordinal(), document.start() + part.start(), document.start() + part.end());
    }
    Map<Integer, ByteBuffer> texts = new HashMap<>();
    byShard.forEach((shard, ranges) ->
        texts.put(shard, ByteBuffer.wrap(steps.run(shard, new ExtractStep(ranges)))));
    return texts;
  }

  @Override
  public void close() {
    steps.close();
  }
}
