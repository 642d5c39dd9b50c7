package dev.suffixd.shard.sort;

/** Finds a text's seeds from its end to its start, a block at a time and with no branch. */
final class SeedScan {
  private static final int BLOCK = 2048;

  private final CodedText text;
  private final int[] seeds;
  private int count;
  private int position;
  private int isS = 1;

  SeedScan(CodedText text) {
    this.text = text;
    this.position = text.length() - 1;
    this.seeds = new int[Math.min(BLOCK, text.length())];
  }

  /** Scans the next block, and tells whether there was one. */
  boolean advance() {
    if (position <= 0) {
      return false;
    }
    int stop = Math.max(0, position - BLOCK);
    int found = 0;
    int code = text.get(position);
    int type = isS;
    for (int at = position; at > stop; at--) {
      int previous = text.get(at - 1);
      int previousType = (previous - code - type) >>> 31;
      seeds[found] = at;
      found += type & ~previousType;
      code = previous;
      type = previousType;
    }
    count = found;
    position = stop;
    isS = type;
    return true;
  }

  /** Returns how many seeds the block has. */
  int count() {
    return count;
  }

  /** Returns the position of the block's i-th seed from its end. */
  int seed(int i) {
    return seeds[i];
  }
}
