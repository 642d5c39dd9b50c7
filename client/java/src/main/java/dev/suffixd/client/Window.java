package dev.suffixd.client;

import java.util.OptionalLong;

/** The part of a stream that is wanted: where it starts, and how many results at most. */
record Window(Cursor cursor, OptionalLong limit) {
  static final Window ALL = new Window(Cursor.START, OptionalLong.empty());

  Window withLimit(long limit) {
    return new Window(cursor, OptionalLong.of(Wire.notNegative(limit, "a limit")));
  }

  Window withCursor(Cursor cursor) {
    return new Window(cursor, limit);
  }
}
