package dev.suffixd.cli.input.options;

/**
 * How large a record's name and metadata may be. A record that exceeds a limit counts as broken.
 */
public record LabelLimits(int nameBytes, int metadataBytes, int metadataDepth) {
  /** 4 KiB, 1 MiB and 64 levels. */
  public static final LabelLimits DEFAULT = new LabelLimits(4 << 10, 1 << 20, 64);

  /** A query's metadata is not stored, so only its record limits it. */
  public static final LabelLimits OF_QUERIES =
      new LabelLimits(DEFAULT.nameBytes(), RecordLimit.BYTES, 1000);

  public static String size(int bytes) {
    if (bytes % (1 << 20) == 0) {
      return (bytes >> 20) + " MiB";
    }
    return bytes % (1 << 10) == 0 ? (bytes >> 10) + " KiB" : bytes + " bytes";
  }
}
