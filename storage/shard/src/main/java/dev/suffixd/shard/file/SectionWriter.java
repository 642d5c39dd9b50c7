package dev.suffixd.shard.file;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.zip.CRC32C;

/**
 * Writes a file in the {@link Envelope}, front to back. It writes whole huge pages at a time, since
 * only then does Linux cache, and later map, a new file in them.
 */
public final class SectionWriter {
  private static final int CHUNK = 8 << 20;

  private final WritableByteChannel out;
  private final ByteArrayOutputStream entries = new ByteArrayOutputStream();
  private final CRC32C crc = new CRC32C();
  private ByteBuffer pending = buffer(4 << 10);
  private long written;

  /** Writes the header. */
  public SectionWriter(WritableByteChannel out, Envelope.Kind kind, UUID id) throws IOException {
    this.out = out;
    ByteBuffer header = buffer(Envelope.HEADER - Integer.BYTES);
    header.putLong(Envelope.MAGIC).putInt(Envelope.FORMAT).putInt(kind.code);
    header.putLong(id.getMostSignificantBits()).putLong(id.getLeastSignificantBits());
    write(header.clear());
    write(buffer(Integer.BYTES).putInt(takeCrc()).clear());
  }

  /** Writes a section. Its name up to any dot is the structure that it belongs to. */
  public void add(String name, MemorySegment content) throws IOException {
    add(name, 1, _ -> content);
  }

  /** Writes a section in parts, each of which is done with before the next is asked for. */
  public void add(String name, int parts, IntFunction<MemorySegment> part) throws IOException {
    long offset = written;
    crc.reset();
    for (int i = 0; i < parts; i++) {
      MemorySegment content = part.apply(i);
      for (long done = 0; done < content.byteSize(); done += CHUNK) {
        write(content.asSlice(done, Math.min(CHUNK, content.byteSize() - done)).asByteBuffer());
      }
    }
    long length = written - offset;
    write(buffer((int) (Envelope.padded(length) - length)));
    byte[] entry = Arrays.copyOf(name.getBytes(US_ASCII), Envelope.ENTRY);
    ByteBuffer numbers = ByteBuffer.wrap(entry).order(LITTLE_ENDIAN).position(Envelope.NAME);
    numbers.putInt(takeCrc()).putLong(offset).putLong(length);
    entries.writeBytes(entry);
  }

  /** Writes the table of sections, and returns the size of the file. */
  public long finish() throws IOException {
    crc.reset();
    write(ByteBuffer.wrap(entries.toByteArray()));
    ByteBuffer footer = buffer(Envelope.FOOTER).putInt(entries.size() / Envelope.ENTRY);
    write(footer.putInt(takeCrc()).putLong(Envelope.MAGIC).clear());
    flush();
    return written;
  }

  private int takeCrc() {
    return (int) crc.getValue();
  }

  private void write(ByteBuffer bytes) throws IOException {
    crc.update(bytes.duplicate());
    written += bytes.remaining();
    while (bytes.hasRemaining()) {
      if (pending.position() == HugePages.SIZE) {
        flush();
      } else if (!pending.hasRemaining()) {
        pending = buffer(2 * pending.capacity()).put(pending.flip());
      }
      int count = Math.min(bytes.remaining(), pending.remaining());
      pending.put(bytes.slice(bytes.position(), count));
      bytes.position(bytes.position() + count);
    }
  }

  private void flush() throws IOException {
    for (pending.flip(); pending.hasRemaining(); ) {
      out.write(pending);
    }
    pending.clear();
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(LITTLE_ENDIAN);
  }
}
