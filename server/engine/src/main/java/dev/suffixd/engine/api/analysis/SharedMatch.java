package dev.suffixd.engine.api.analysis;

import java.util.List;

/**
 * One occurrence in each group, which cannot all be extended together.
 *
 * @param string its start
 * @param sites one for each group, in the groups' order
 * @param more whether the next result goes on with the sites, which would overfill a page
 */
public record SharedMatch(byte[] string, int length, List<Site> sites, boolean more) {
  /**
   * Asks for shared matches.
   *
   * @param by the key of the groups; if empty, each document is one
   * @param unique whether the string must occur exactly once in each
   * @param maxPerGroup a string with more occurrences in a group is left out
   */
  public record Options(String by, boolean unique, int minLength, int maxPerGroup) {}
}
