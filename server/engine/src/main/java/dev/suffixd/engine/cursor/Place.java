package dev.suffixd.engine.cursor;

/**
 * Where a stream stands.
 *
 * @param shard the shard that it is in
 * @param key the place in that shard, as the stream's steps number it; 0 is the start
 * @param passed the results before it, from the very start
 */
public record Place(int shard, long key, long passed) {
  /** The key after a shard's last result. */
  public static final long END = -1;

  static final Place START = new Place(0, 0, 0);
}
