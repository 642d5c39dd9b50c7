package dev.suffixd.engine.api.analysis;

/** A maximal range {@code [start, end)} that is covered by repeated windows. */
public record Duplicate(String document, int start, int end) {
  /**
   * Asks for duplicates.
   *
   * @param length the symbols of a window
   * @param keepFirst whether a window counts only if it also occurs wholly earlier
   */
  public record Options(int length, boolean keepFirst) {}
}
