package dev.suffixd.engine.api.analysis;

/**
 * A string that occurs exactly once, or only in one group.
 *
 * @param string its start
 * @param site its first occurrence
 * @param group its group's place among the groups, or -1
 */
public record UniqueSubstring(byte[] string, int length, Site site, int group) {
  /**
   * Asks for the shortest unique strings.
   *
   * @param perPosition whether to give the shortest from each position that has one
   * @param by if not empty, the key that documents are grouped by. The results are then each
   *     group's shortest strings that occur in no other group.
   */
  public record Options(boolean perPosition, String by) {}
}
