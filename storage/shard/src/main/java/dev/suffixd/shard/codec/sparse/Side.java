package dev.suffixd.shard.codec.sparse;

import dev.suffixd.shard.sort.CodedText;

/**
 * Which strings belong to the block boundaries. Boundary j is the position j × r.
 *
 * @param name what the sections of their trie start with
 * @param blockSize r
 * @param step 1 if they are read forward, and -1 if backward
 */
record Side(String name, int blockSize, int step) {
  /** Returns the suffixes that start at the boundaries. */
  static Side right(int blockSize) {
    return new Side("suffixes", blockSize, 1);
  }

  /** Returns the blocks that end at the boundaries, reversed. That of boundary 0 is empty. */
  static Side left(int blockSize) {
    return new Side("reversed", blockSize, -1);
  }

  /** Returns how many boundaries a text has. */
  int boundaries(CodedText text) {
    return Math.ceilDiv(text.length(), blockSize);
  }

  /** Returns the position of a string's first symbol. */
  int origin(int boundary) {
    return boundary * blockSize + (step >> 1);
  }

  /**
   * Returns the lowest position of the depths {@code [from, to)} of what is read from an origin.
   */
  int lowest(int origin, int from, int to) {
    return step > 0 ? origin + from : origin - to + 1;
  }

  /** Returns a string's code at a depth, which is 0 past its end. */
  int code(CodedText text, int boundary, int depth) {
    int position = origin(boundary) + step * depth;
    boolean ended = step > 0 ? position >= text.length() : position < 0 || depth >= blockSize;
    return ended ? 0 : text.get(position);
  }

  /** Returns the symbols before any terminator that two strings share, given that some do. */
  int common(CodedText text, int one, int other, int known) {
    int depth = known;
    while (true) {
      int code = code(text, one, depth);
      if (code == 0 || code != code(text, other, depth)) {
        return depth;
      }
      depth++;
    }
  }
}
