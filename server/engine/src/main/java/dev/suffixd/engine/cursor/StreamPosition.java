package dev.suffixd.engine.cursor;

import dev.suffixd.engine.Page;
import dev.suffixd.engine.StopReason;
import java.util.function.Supplier;

/** Follows a stream through its shards, from its cursor to its limit, and makes its pages. */
public final class StreamPosition {
  private final Cursors cursors;
  private final long limit;
  private Place place;
  private long sent;

  /** Starts at a place. */
  public StreamPosition(Cursors cursors, Place start, long limit) {
    this.cursors = cursors;
    this.place = start;
    this.limit = limit;
  }

  /** Returns where the stream stands. */
  public Place place() {
    return place;
  }

  /** Returns how many more results the limit allows. */
  public long wanted() {
    return limit - sent;
  }

  /** Moves past some results to a key of the same shard, or for {@link Place#END} to the next. */
  public void advance(int results, long key) {
    long passed = place.passed() + results;
    place =
        key == Place.END
            ? new Place(place.shard() + 1, 0, passed)
            : new Place(place.shard(), key, passed);
    sent += results;
  }

  /** Returns the page that ends here, without a stop reason, which the caller decides. */
  public <T> Page<T> unfinished(T results) {
    return new Page<>(results, sent, sealer(place), null);
  }

  /** Returns the page that ends here. */
  public <T> Page<T> page(T results, boolean more) {
    StopReason end = !more ? StopReason.COMPLETE : wanted() == 0 ? StopReason.LIMIT : null;
    return new Page<>(results, sent, sealer(place), end);
  }

  private Supplier<byte[]> sealer(Place at) {
    return () -> cursors.seal(at.shard(), at.key(), at.passed());
  }
}
