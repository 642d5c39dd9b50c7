package dev.suffixd.engine.match;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.IndexSettings;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.step.MemoryReservation;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Gathers a query's pieces. Once they do not fit it only counts them, so that the refusal can say
 * how much the whole query needs.
 */
final class QueryBuffer {
  private static final long MAX_BYTES = (1L << 31) - (1 << 16);

  /**
   * Memory holds the pieces and the joined query, and later the query and its reverse complement.
   */
  private static final int COPIES = 2;

  private static final int BLOCK = 1 << 16;

  private final IndexSettings settings;
  private final MemoryReservation reservation;
  private final List<byte[]> blocks = new ArrayList<>();
  private long bytes;
  private long taken;
  private boolean fits = true;

  QueryBuffer(IndexSettings settings, MemoryReservation reservation) {
    this.settings = settings;
    this.reservation = reservation;
  }

  long length() {
    return bytes / settings.alphabet().width();
  }

  void append(byte[] symbols) {
    settings.normalize(symbols, () -> "query " + (taken + 1), length());
    bytes += symbols.length;
    if (bytes > MAX_BYTES) {
      throw new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "query %d has more than %d symbols, which is the limit; match it in parts"
              .formatted(taken + 1, MAX_BYTES / settings.alphabet().width()));
    }
    fits = fits && reservation.tryAdd((long) COPIES * symbols.length);
    if (!fits) {
      blocks.clear();
      reservation.clear();
    } else if (!blocks.isEmpty() && blocks.getLast().length + symbols.length <= BLOCK) {
      // Tiny pieces are joined, or their arrays would take far more than is reserved.
      blocks.add(join(List.of(blocks.removeLast(), symbols)));
    } else {
      blocks.add(symbols);
    }
  }

  /** Returns the query, and starts the next. */
  byte[] take() {
    taken++;
    if (!fits) {
      throw reservation.refusal(
          "query %d, of %d symbols, needs".formatted(taken, length()),
          COPIES * bytes,
          "match it in parts");
    }
    byte[] whole = blocks.size() == 1 ? blocks.getFirst() : join(blocks);
    blocks.clear();
    bytes = 0;
    return whole;
  }

  /** Frees the memory of the query that was taken. */
  void release() {
    reservation.clear();
  }

  private static byte[] join(List<byte[]> parts) {
    ByteBuffer whole = ByteBuffer.allocate(parts.stream().mapToInt(part -> part.length).sum());
    parts.forEach(whole::put);
    return whole.array();
  }
}
