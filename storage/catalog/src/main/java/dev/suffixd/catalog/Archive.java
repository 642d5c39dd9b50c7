package dev.suffixd.catalog;

/** One version as a stream of bytes. It holds the version until it is closed. */
public interface Archive extends AutoCloseable {
  /** Returns the version. */
  IndexVersion version();

  /** Returns the size of the whole archive. */
  long bytes();

  /** Returns the next bytes, up to {@code most} of them, and none at the end. */
  byte[] next(int most);

  @Override
  void close();
}
