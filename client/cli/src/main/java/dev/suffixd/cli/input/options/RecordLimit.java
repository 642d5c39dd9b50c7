package dev.suffixd.cli.input.options;

/**
 * The most bytes of a record that a reader holds whole. Parsing and sending one takes several
 * copies of it, so the limit is a share of the heap.
 */
public final class RecordLimit {
  private static final int SHARE = 16;
  private static final int MIB = 1 << 20;

  public static final int BYTES =
      MIB * Math.clamp(Runtime.getRuntime().maxMemory() / SHARE / MIB, 2, 1024);

  /** How to raise it. */
  public static final String RAISE = "give Java more memory, as with SUFFIXD_JAVA_OPTS=-Xmx16g";

  /** What to do about a record that is over it. */
  public static final String REMEDY =
      "split it, " + RAISE + ", or pass over such records with --skip-bad";

  private RecordLimit() {}

  /** Returns the message that something, such as "the record", is over the limit. */
  public static String exceededBy(String what) {
    return "%s is larger than the limit of %s (a sixteenth of Java's heap, up to 1 GiB)"
        .formatted(what, LabelLimits.size(BYTES));
  }
}
