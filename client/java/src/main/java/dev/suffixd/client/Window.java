package dev.suffixd.client;

import java.util.OptionalLong;
import java.util.function.Consumer;

/** The wanted part of a stream: its start, its most results, and the listener for its progress. */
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

  /** Returns the limit plus the results that must be skipped to reach the cursor's place. */
  OptionalLong limitWithSkipped() {
    return limit.isPresent()
        ? OptionalLong.of(Math.min(limit.getAsLong(), Long.MAX_VALUE - cursor.skip) + cursor.skip)
        : limit;
  }
}
