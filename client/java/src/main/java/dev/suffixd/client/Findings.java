package dev.suffixd.client;

import java.util.List;

/** The results of an analysis. They have no cursor, so a broken connection fails them. */
public final class Findings<T> extends Results<T> {
  private final AnalysisPages<?, T> pages;

  Findings(AnalysisPages<?, T> pages) {
    super(pages, Cursor.START);
    this.pages = pages;
  }

  /** Returns the groups in order of their first documents; none if the analysis has none. */
  public List<String> groups() {
    return pages.groups();
  }

  /** Returns how many strings had too many occurrences in a group, once all results are read. */
  public long leftOut() {
    return pages.status().getLeftOut();
  }

  /** Returns how many documents lack the key of the groups, once all results are read. */
  public long ungrouped() {
    return pages.status().getUngrouped();
  }
}
