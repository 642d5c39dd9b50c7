package dev.suffixd.engine.api.analysis;

import java.util.List;

/**
 * One occurrence in each group, which cannot all be extended together.
 *
 * @param string its start
 * @param sites one for each group, in the groups' order
 * @param more whether the sites continue in the next result, because they do not fit in one page
 */
public record SharedMatch(byte[] string, int length, List<Site> sites, boolean more) {
  /**
   * Asks for shared matches.
   *
   * @param by the key that documents are grouped by; if empty, each document is a group
   * @param unique whether the string must occur exactly once in each
   * @param maxPerGroup a string with more occurrences in a group is left out
   */
  public record Options(String by, boolean unique, int minLength, int maxPerGroup) {}
}
