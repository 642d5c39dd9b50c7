package dev.suffixd.cli.input.tokens;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffixd.cli.input.stream.FileRange;
import java.io.IOException;
import java.nio.ByteOrder;

/**
 * Megatron's {@code .idx} file. After its header come each sequence's length in ids, each
 * sequence's offset in the {@code .bin} file, and each document's first sequence, with the end.
 */
public final class MegatronIndex {
  public static final String MARK = "MMIDIDX\0\0";

  private static final int HEADER_BYTES = 34;

  private final PackedIds.Type type;
  private final long sequences;
  private final FileRange lengths;
  private final FileRange offsets;
  private final FileRange starts;
  private long document;
  private long sequence;
  private long offset;

  /**
   * Reads the header.
   *
   * @throws IOException at any damage, as the other methods do
   */
  MegatronIndex(FileRange file) throws IOException {
    if (!new String(file.bytes(0, MARK.length()), ISO_8859_1).equals(MARK)) {
      throw new IOException("it does not start with MMIDIDX");
    }
    if (file.number(9, Long.BYTES) != 1) {
      throw new IOException("its version is not 1");
    }
    type = type((int) file.number(17, 1));
    sequences = file.number(18, Long.BYTES);
    lengths = file.part(HEADER_BYTES, Math.multiplyExact(sequences, Integer.BYTES));
    offsets = file.part(HEADER_BYTES + lengths.length(), 2 * lengths.length());
    long end = HEADER_BYTES + 3 * lengths.length();
    starts = file.part(end, Math.multiplyExact(file.number(26, Long.BYTES), Long.BYTES));
    // A multimodal data set has one more byte for each sequence.
    long rest = file.length() - end - starts.length();
    if (rest != 0 && rest != sequences) {
      throw new IOException("it is longer than it says");
    }
    if (hasDocuments()
        && (starts.element(0, Long.BYTES) != 0
            || starts.element(documents(), Long.BYTES) != sequences)) {
      throw new IOException("its documents do not cover its sequences");
    }
  }

  private static PackedIds.Type type(int code) throws IOException {
    int width =
        switch (code) {
          case 1, 2 -> 1;
          case 3, 8 -> 2;
          case 4 -> 4;
          case 5 -> 8;
          case 6, 7 -> throw new IOException("it holds floating-point numbers, not token ids");
          default -> throw new IOException("its ids have the unknown type " + code);
        };
    return new PackedIds.Type(width, code != 1 && code != 8, ByteOrder.LITTLE_ENDIAN);
  }

  PackedIds.Type type() {
    return type;
  }

  /** Some writers never end a document. Then each sequence is one. */
  private boolean hasDocuments() {
    return starts.length() > Long.BYTES;
  }

  long documents() {
    return hasDocuments() ? starts.length() / Long.BYTES - 1 : sequences;
  }

  /** Returns the length that the {@code .bin} file must have. */
  long dataBytes() throws IOException {
    return sequences == 0
        ? 0
        : offsets.element(sequences - 1, Long.BYTES)
            + lengths.element(sequences - 1, Integer.BYTES) * type.width();
  }

  /** Returns the number of ids in the next document. */
  long nextLength() throws IOException {
    document++;
    long end = hasDocuments() ? starts.element(document, Long.BYTES) : document;
    if (end < sequence) {
      throw new IOException("its documents are out of order");
    }
    long start = offset;
    for (; sequence < end; sequence++) {
      long length = lengths.element(sequence, Integer.BYTES);
      if (length < 0 || offsets.element(sequence, Long.BYTES) != offset) {
        throw new IOException("its sequences do not follow one another");
      }
      offset += length * type.width();
    }
    return (offset - start) / type.width();
  }
}
