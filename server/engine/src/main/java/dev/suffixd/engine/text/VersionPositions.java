package dev.suffixd.engine.text;

/** A shard of a version and a position in it, packed in a {@code long}, in document order. */
public final class VersionPositions {
  private VersionPositions() {}

  public static long of(int shard, int position) {
    return (long) shard << 32 | position;
  }

  public static int shard(long place) {
    return (int) (place >>> 32);
  }

  public static int position(long place) {
    return (int) place;
  }
}
