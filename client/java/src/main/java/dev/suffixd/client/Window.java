package dev.suffixd.client;

import java.util.OptionalLong;
import java.util.function.Consumer;

/**
 * The part of a stream that is wanted: where it starts, and how many results at most; and who hears
 * of its progress.
 */
record Window(Cursor cursor, OptionalLong limit, Consumer<Progress> listener) {
  static final Window ALL = new Window(Cursor.START, OptionalLong.empty(), progress -> {});

  Window withLimit(long limit) {
    return new Window(cursor, OptionalLong.of(Wire.notNegative(limit, "a limit")), listener);
  }

  Window withCursor(Cursor cursor) {
    return new Window(cursor, limit, listener);
  }

  Window withListener(Consumer<Progress> listener) {
    return new Window(cursor, limit, listener);
  }

  /** Returns the limit, with the results that the cursor has dropped on the way to its place. */
  OptionalLong limitWithSkipped() {
    return limit.isPresent()
        ? OptionalLong.of(Math.min(limit.getAsLong(), Long.MAX_VALUE - cursor.skip) + cursor.skip)
        : limit;
  }
}
