package dev.suffixd.engine.analysis.mine;

/**
 * How many documents hold a string, for only the groups where some do. Reused from node to node.
 */
final class Frequencies {
  private final int[] groups;
  private final int[] documents;
  private int size;

  Frequencies(int groups) {
    this.groups = new int[groups];
    this.documents = new int[groups];
  }

  void clear() {
    size = 0;
  }

  void add(int group, int count) {
    groups[size] = group;
    documents[size++] = count;
  }

  /** Sets the frequencies to those of a leaf. */
  void setOne(int group) {
    clear();
    add(group, 1);
  }

  int size() {
    return size;
  }

  int group(int index) {
    return groups[index];
  }

  int documents(int index) {
    return documents[index];
  }

  /** Returns a number for every group. */
  long[] toArray() {
    long[] all = new long[groups.length];
    for (int i = 0; i < size; i++) {
      all[groups[i]] = documents[i];
    }
    return all;
  }
}
