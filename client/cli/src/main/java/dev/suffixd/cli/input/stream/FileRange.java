package dev.suffixd.cli.input.stream;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/** A part of a file with little-endian numbers, read in any order through one small page. */
public final class FileRange {
  /** The bytes that are held at once. */
  public static final int PAGE = 1 << 14;

  private final @Nullable FileChannel file;
  private final long start;
  private final long length;
  private ByteBuffer page;
  private long pageStart;

  private FileRange(@Nullable FileChannel file, long start, long length, ByteBuffer page) {
    this.file = file;
    this.start = start;
    this.length = length;
    this.page = page.order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns a file from its start to its present end. */
  public static FileRange of(FileChannel file) throws IOException {
    return new FileRange(file, 0, file.size(), ByteBuffer.allocate(0));
  }

  /** Wraps bytes that are already in memory. The result cannot be split into parts. */
  public static FileRange of(byte[] bytes) {
    return new FileRange(null, 0, bytes.length, ByteBuffer.wrap(bytes));
  }

  public long length() {
    return length;
  }

  /** Returns a part, which has a page of its own. */
  public FileRange part(long offset, long count) throws IOException {
    check(offset, count);
    return new FileRange(file, start + offset, count, ByteBuffer.allocate(0));
  }

  /** Returns the signed number of 1, 2, 4 or 8 bytes at an offset. */
  public long number(long offset, int width) throws IOException {
    int at = load(offset, width);
    return switch (width) {
      case 1 -> page.get(at);
      case 2 -> page.getShort(at);
      case 4 -> page.getInt(at);
      default -> page.getLong(at);
    };
  }

  /** Returns an element of an array of such numbers. */
  public long element(long index, int width) throws IOException {
    return number(Math.multiplyExact(index, width), width);
  }

  public boolean bit(long index) throws IOException {
    return (number(index >> 3, 1) >> (index & 7) & 1) != 0;
  }

  public byte[] bytes(long offset, int count) throws IOException {
    check(offset, count);
    byte[] bytes = new byte[count];
    copy(offset, bytes, 0, count);
    return bytes;
  }

  /** Returns the bytes from an offset on. */
  public InputStream stream(long offset) {
    return new BlockStream() {
      private long position = offset;

      @Override
      public int readBlock(byte[] into, int at, int most) throws IOException {
        int count = (int) Math.min(most, length - position);
        if (count <= 0) {
          return -1;
        }
        copy(position, into, at, count);
        position += count;
        return count;
      }
    };
  }

  private void copy(long offset, byte[] into, int at, int count) throws IOException {
    // Read in pieces, since the JDK would allocate a native buffer of the whole size and keep it.
    for (int done = 0; done < count; done += PAGE) {
      int piece = Math.min(PAGE, count - done);
      int from = load(offset + done, piece);
      page.get(from, into, at + done, piece);
    }
  }

  /** Brings bytes into the page, and returns their place in it. */
  private int load(long offset, int count) throws IOException {
    check(offset, count);
    if (offset < pageStart || offset + count > pageStart + page.limit()) {
      if (page.capacity() == 0) {
        page = ByteBuffer.allocate((int) Math.min(PAGE, length)).order(ByteOrder.LITTLE_ENDIAN);
      }
      pageStart = offset;
      page.clear().limit((int) Math.min(page.capacity(), length - offset));
      while (page.hasRemaining()) {
        if (file == null || file.read(page, start + offset + page.position()) < 0) {
          throw new EOFException("it ends early");
        }
      }
    }
    return (int) (offset - pageStart);
  }

  private void check(long offset, long count) throws IOException {
    if (offset < 0 || count < 0 || count > length - offset) {
      throw new EOFException("it is cut short, or points past its own end");
    }
  }
}
