package dev.suffixd.catalog;

/**
 * How large a new document's labels may be.
 *
 * @param nameBytes of its name, and of its source
 * @param metadataBytes of its metadata
 * @param metadataDepth how many levels its metadata may nest
 */
public record DocumentLimits(int nameBytes, int metadataBytes, int metadataDepth) {
  /** 4 KiB, 1 MiB and 64 levels. */
  public static final DocumentLimits DEFAULT = new DocumentLimits(4 << 10, 1 << 20, 64);

  /**
   * The highest limits that may be set. They keep every response within the size that the SDKs
   * accept.
   */
  public static final DocumentLimits LARGEST = new DocumentLimits(64 << 10, 16 << 20, 500);
}
