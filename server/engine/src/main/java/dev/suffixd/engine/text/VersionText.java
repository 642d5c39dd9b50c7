package dev.suffixd.engine.text;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.index.Ranges;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a version's text by {@link VersionPositions place}. */
public record VersionText(StepRunner steps, Alphabet alphabet) {
  private static final int FIRST_CHUNK = 16;
  private static final int LARGEST_CHUNK = 1 << 18;

  /** Reads the given number of symbols from each position, and concatenates them. */
  private record ReadStep(int[] starts, int[] lengths) implements Step<byte[]> {
    @Override
    public byte[] run(StepContext context) {
      Ranges ranges = new Ranges();
      for (int i = 0; i < starts.length; i++) {
        ranges.add(context.documents().at(starts[i]), starts[i], starts[i] + lengths[i]);
      }
      return context.text().extract(ranges);
    }
  }

  /** Returns symbols of one document, and refuses more than the heap has room for. */
  public byte[] read(long place, int length) {
    long bytes = (long) length * alphabet.width();
    if (bytes > Math.min(Integer.MAX_VALUE / 2, Runtime.getRuntime().maxMemory() / 16)) {
      throw new DatabaseException(
          Reason.OUT_OF_MEMORY,
          "searching for a node's string of "
              + length
              + " symbols needs a larger heap; give the server 16 bytes for each");
    }
    steps.holdString(bytes);
    ByteBuffer text = ByteBuffer.allocate((int) bytes);
    for (int done = 0; done < length; done += LARGEST_CHUNK) {
      int start = VersionPositions.position(place) + done;
      int end = start + Math.min(LARGEST_CHUNK, length - done);
      text.put(
          steps.run(
              VersionPositions.shard(place),
              new ReadStep(new int[] {start}, new int[] {end - start})));
    }
    return text.array();
  }

  /**
   * Returns the given number of symbols from each place, in one step for each shard. They must be
   * few.
   */
  public List<byte[]> read(long[] places, int[] lengths) {
    byte[][] strings = new byte[places.length][];
    for (int shard : Arrays.stream(places).mapToInt(VersionPositions::shard).distinct().toArray()) {
      int[] own =
          IntStream.range(0, places.length)
              .filter(i -> VersionPositions.shard(places[i]) == shard)
              .toArray();
      int[] starts = Arrays.stream(own).map(i -> VersionPositions.position(places[i])).toArray();
      ByteBuffer text =
          ByteBuffer.wrap(
              steps.run(
                  shard, new ReadStep(starts, Arrays.stream(own).map(i -> lengths[i]).toArray())));
      for (int i : own) {
        strings[i] = new byte[lengths[i] * alphabet.width()];
        text.get(strings[i]);
      }
    }
    return List.of(strings);
  }

  /**
   * Returns how many symbols from two places agree: at least {@code known}, at most {@code most}.
   */
  public int commonLength(long place, long other, int known, int most) {
    for (int chunk = FIRST_CHUNK; known < most; chunk = Math.min(LARGEST_CHUNK, 4 * chunk)) {
      int length = Math.min(chunk, most - known);
      int mismatch = Arrays.mismatch(read(place + known, length), read(other + known, length));
      if (mismatch >= 0) {
        return known + mismatch / alphabet.width();
      }
      known += length;
    }
    return most;
  }
}
