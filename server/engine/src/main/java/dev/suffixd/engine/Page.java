package dev.suffixd.engine;

import dev.suffixd.succinct.Internal;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A bounded part of a stream.
 *
 * @param results what it holds
 * @param sent how many results the stream has given, these included
 * @param sealer makes the {@link #cursor}, which takes as long as a short search
 * @param end why the stream ends here, or null if it goes on
 */
public record Page<T>(
    T results, long sent, @Internal Supplier<byte[]> sealer, @Nullable StopReason end) {
  /** A page ends once it has about this many bytes. */
  @Internal public static final int BYTES = 512 << 10;

  /** A result that would take its page past this many bytes starts the next. */
  @Internal public static final int MAX_BYTES = 1 << 20;

  /** Makes a page whose cursor is made on demand. */
  @Internal
  public Page {}

  /** Makes a page whose cursor is known. */
  public Page(T results, long sent, byte[] cursor, @Nullable StopReason end) {
    this(results, sent, () -> cursor, end);
  }

  /**
   * Returns the cursor that resumes after this page. Like its stream, it is for one thread at a
   * time.
   */
  public byte[] cursor() {
    return sealer.get();
  }
}
