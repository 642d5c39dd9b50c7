package dev.suffixd.shard.codec.documents;

import static dev.suffixd.succinct.LittleEndian.LONG;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Objects;

/**
 * Each document's name, source and metadata, front-coded: a label stores only what follows the
 * prefix that it shares with the same label of the document before.
 *
 * <pre>
 * labels = offset(8)* block*     one offset for each block
 * block  = (label label label)*  up to 16 documents; the first shares nothing
 * label  = shared(varint) rest(varint) bytes(rest)
 * </pre>
 */
public final class Labels {
  /** The label that holds the name. */
  public static final int NAME = 0;

  /** The label that holds the source. */
  public static final int SOURCE = 1;

  /** The label that holds the metadata. */
  public static final int METADATA = 2;

  private static final int LABELS = 3;
  private static final int BLOCK = 16;
  private static final int MAX_VARINT = 5;

  private final MemorySegment segment;

  /** Reads what a builder wrote. */
  public Labels(MemorySegment segment) {
    this.segment = segment;
  }

  /** Returns one label of a document. */
  public byte[] get(int document, int label) {
    long at = segment.get(LONG, (long) (document / BLOCK) * Long.BYTES);
    byte[] bytes = new byte[0];
    int length = 0;
    for (int i = 0; i <= document % BLOCK * LABELS + label; i++) {
      int shared = varint(at);
      at += varintBytes(shared);
      int rest = varint(at);
      at = Objects.checkFromIndexSize(at + varintBytes(rest), rest, segment.byteSize());
      if (i % LABELS == label) {
        length = Objects.checkIndex(shared, length + 1) + rest;
        bytes = length > bytes.length ? Arrays.copyOf(bytes, length) : bytes;
        MemorySegment.copy(segment, JAVA_BYTE, at, bytes, shared, rest);
      }
      at += rest;
    }
    return length == bytes.length ? bytes : Arrays.copyOf(bytes, length);
  }

  private int varint(long at) {
    int value = 0;
    for (int i = 0; i < MAX_VARINT; i++) {
      byte part = segment.get(JAVA_BYTE, at + i);
      value |= (part & 127) << (7 * i);
      if (part >= 0) {
        break;
      }
    }
    return value;
  }

  private static int varintBytes(int value) {
    return (31 - Integer.numberOfLeadingZeros(value | 1)) / 7 + 1;
  }

  /** Takes the documents' labels in order. */
  public static final class Builder {
    private final MemorySegment segment;
    private final byte[][] previous = new byte[LABELS][0];
    private int documents;
    private long end;

    /** Makes room for {@code documents} with at most {@code bytes} of labels. */
    public Builder(int documents, long bytes, Arena arena) {
      this.end = (long) Math.ceilDiv(documents, BLOCK) * Long.BYTES;
      this.segment = arena.allocate(end + bytes + 2L * MAX_VARINT * LABELS * documents);
    }

    /** Appends a document. */
    public void add(byte[] name, byte[] source, byte[] metadata) {
      if (documents % BLOCK == 0) {
        segment.set(LONG, (long) (documents / BLOCK) * Long.BYTES, end);
        Arrays.fill(previous, new byte[0]);
      }
      put(NAME, name);
      put(SOURCE, source);
      put(METADATA, metadata);
      documents++;
    }

    private void put(int label, byte[] bytes) {
      int mismatch = Arrays.mismatch(previous[label], bytes);
      int shared = mismatch < 0 ? bytes.length : mismatch;
      putVarint(shared);
      putVarint(bytes.length - shared);
      MemorySegment.copy(bytes, shared, segment, JAVA_BYTE, end, bytes.length - shared);
      end += bytes.length - shared;
      previous[label] = bytes;
    }

    private void putVarint(int value) {
      for (; value > 127; value >>>= 7) {
        segment.set(JAVA_BYTE, end++, (byte) (value | 128));
      }
      segment.set(JAVA_BYTE, end++, (byte) value);
    }

    /** Returns the bytes to store. */
    public MemorySegment build() {
      return segment.asSlice(0, end);
    }
  }
}
