package dev.suffixd.cli.input.tokens;

import dev.suffixd.cli.input.document.Documents;
import dev.suffixd.cli.input.document.Documents.Header;
import dev.suffixd.cli.input.document.TokenIds;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.stream.BlockStream;
import dev.suffixd.cli.input.stream.LookaheadStream;
import dev.suffixd.cli.input.stream.ReadAhead;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sends documents of token ids that lie one after another as binary integers. It streams. */
final class PackedIds {
  private static final int BLOCK_IDS = 1 << 13;
  private static final long LARGEST = 0xFFFF_FFFFL;

  /** How an id is stored: in {@code width} bytes. */
  record Type(int width, boolean signed, ByteOrder order) {}

  private final InputStream in;
  private final Type type;
  private final Documents documents;
  private final ByteBuffer stored;
  private final ByteBuffer ready = ByteBuffer.allocate(BLOCK_IDS * Integer.BYTES);

  PackedIds(InputStream in, Type type, Documents documents) {
    this.in = in;
    this.type = type;
    this.documents = documents;
    this.stored = ByteBuffer.allocate(BLOCK_IDS * type.width()).order(type.order());
  }

  /** Returns the error for a file that holds fewer ids than it should. */
  static InputException cutShort(String name) {
    return new InputException(name + ": it is cut short; get a whole copy of the file");
  }

  /**
   * Sends the next {@code count} ids as a document. Its number takes the place of a line number.
   */
  void send(long number, long count) throws IOException {
    Ids ids = new Ids(number, count);
    Header header = new Header(number, null, Map.of());
    if (count > LookaheadStream.MAX_BYTES) {
      documents.broken(
          number,
          "its %d ids are more than the %d of the longest document"
              .formatted(count, LookaheadStream.MAX_BYTES),
          "split it, or pass over such records with --skip-bad");
    } else if (documents.options().records().skipBad()) {
      // Check all ids first, since what has been sent cannot be taken back.
      try (InputStream whole = ReadAhead.of(ids, documents.file().name())) {
        if (ids.fault == null) {
          documents.send(header, whole);
        }
      }
    } else {
      documents.send(header, ids);
    }
    ids.skipRest();
  }

  /** One document's ids as four bytes each, the highest first. It ends at a bad id. */
  private final class Ids extends BlockStream {
    private final long number;
    private final long count;
    private long taken;
    private @Nullable String fault;

    Ids(long number, long count) {
      this.number = number;
      this.count = count;
      ready.limit(0);
    }

    @Override
    public int readBlock(byte[] into, int offset, int length) throws IOException {
      if (!ready.hasRemaining() && fault == null && taken < count) {
        convert();
      }
      int given = Math.min(length, ready.remaining());
      ready.get(into, offset, given);
      return given == 0 ? -1 : given;
    }

    private void convert() throws IOException {
      long first = taken;
      take();
      ready.clear();
      for (long place = first; place < taken && fault == null; place++) {
        long id = nextId();
        if (id < 0 || id > LARGEST) {
          String value = type.signed() ? Long.toString(id) : Long.toUnsignedString(id);
          fault = TokenIds.noId(value, place);
          documents.broken(number, fault, Documents.REPAIR);
        }
        ready.putInt((int) id);
      }
      ready.flip();
    }

    private long nextId() {
      long bits =
          switch (type.width()) {
            case 1 -> stored.get();
            case 2 -> stored.getShort();
            case 4 -> stored.getInt();
            default -> stored.getLong();
          };
      return type.signed() ? bits : bits & (-1L >>> (Long.SIZE - Byte.SIZE * type.width()));
    }

    private void take() throws IOException {
      int ids = (int) Math.min(BLOCK_IDS, count - taken);
      if (in.readNBytes(stored.array(), 0, ids * type.width()) < ids * type.width()) {
        throw cutShort(documents.file().name());
      }
      stored.rewind();
      taken += ids;
    }

    void skipRest() throws IOException {
      while (taken < count) {
        take();
      }
    }
  }
}
