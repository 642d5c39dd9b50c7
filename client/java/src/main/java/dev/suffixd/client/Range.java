package dev.suffixd.client;

import java.util.OptionalLong;

/** The symbols {@code [start, end)} of a document; up to its end if {@code end} is empty. */
public record Range(String document, long start, OptionalLong end) {
  public Range {
    Wire.notNegative(start, "a range's start");
    end.ifPresent(value -> Wire.notNegative(value, "a range's end"));
  }

  /** Returns the whole document. */
  public static Range of(String document) {
    return new Range(document, 0, OptionalLong.empty());
  }

  public static Range of(String document, long start, long end) {
    return new Range(document, start, OptionalLong.of(end));
  }
}
