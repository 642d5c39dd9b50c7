package dev.suffixd.engine.next;

import dev.suffixd.engine.Filter;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.Ability;
import dev.suffixd.shard.ShardFormat;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Gives the length of the prefix's longest suffix that a symbol follows in a shard, or {@code
 * known} if that is no less.
 *
 * <p>If a suffix is followed then so are the shorter ones, so lengths double and then halve. On
 * {@code words} that holds of the suffixes that start a word; the rest of the word before is then
 * tried symbol by symbol, each suffix only as far as the shard has it.
 */
record BackOffStep(byte[] prefix, Filter filter, int known) implements Step<Integer> {
  /** The symbols of a suffix that are looked for first, and by how much they then grow. */
  private static final int HEAD = 32;

  @Override
  public Integer run(StepContext context) {
    ShardFormat format = context.live().shard().format();
    int width = format.alphabet().width();
    int symbols = prefix.length / width;
    IntPredicate followed =
        length ->
            Followers.of(
                    context,
                    filter,
                    Arrays.copyOfRange(prefix, prefix.length - length * width, prefix.length))
                .haveSymbol();
    if (format.has(Ability.ALL_POSITIONS)) {
      return known + leading(symbols - known, i -> followed.test(known + 1 + i));
    }
    IntPredicate inWord =
        length ->
            length <= symbols && !format.delimiters().contains(prefix[symbols - length] & 255);
    int[] words =
        IntStream.rangeClosed(known + 1, symbols)
            .filter(length -> inWord.test(length) && !inWord.test(length + 1))
            .toArray();
    int found = leading(words.length, i -> followed.test(words[i]));
    int best = found == 0 ? known : words[found - 1];
    for (int length = found == words.length ? 0 : words[found] - 1;
        length > best && inWord.test(length);
        length--) {
      if (isFollowedFrom(symbols - length, context)) {
        return length;
      }
    }
    return best;
  }

  /**
   * Tells whether a symbol follows the bytes from {@code start} on, by ever longer heads of them.
   */
  private boolean isFollowedFrom(int start, StepContext context) {
    for (long head = HEAD; ; head *= HEAD) {
      int end = (int) Math.min(prefix.length, start + head);
      context.monitor().worked(end - start);
      if (!Followers.of(context, filter, Arrays.copyOfRange(prefix, start, end)).haveSymbol()) {
        return false;
      } else if (end == prefix.length) {
        return true;
      }
    }
  }

  /** Returns how many of the numbers below {@code count} pass a test, which are the first ones. */
  private static int leading(int count, IntPredicate test) {
    int passed = 0;
    for (boolean failed = false; passed < count; ) {
      int probe = failed ? (passed + count) >>> 1 : Math.min(2 * passed, count - 1);
      if (test.test(probe)) {
        passed = probe + 1;
      } else {
        count = probe;
        failed = true;
      }
    }
    return passed;
  }
}
