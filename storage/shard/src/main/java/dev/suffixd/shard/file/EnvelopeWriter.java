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
public final class EnvelopeWriter implements SectionWriter {
  private static final int PIECE = 8 << 20;

  private final WritableByteChannel out;
  private final ByteArrayOutputStream entries = new ByteArrayOutputStream();
  private final int shift;
  private ByteBuffer pending = buffer(4 << 10);
  private long written;

  /** Writes the header. Each checksum will cover a chunk of 2^{@code shift} bytes. */
  public EnvelopeWriter(WritableByteChannel out, Envelope.Kind kind, UUID id, int shift)
      throws IOException {
    this.out = out;
    this.shift = shift;
    ByteBuffer header = buffer(Envelope.HEADER - Integer.BYTES);
    header.putLong(Envelope.MAGIC).putInt(Envelope.FORMAT).putInt(kind.code);
    header.putLong(id.getMostSignificantBits()).putLong(id.getLeastSignificantBits());
    write(header.clear());
    write(buffer(Integer.BYTES).putInt(crc(header.clear())).clear());
  }

  @Override
  public void add(String name, int parts, IntFunction<MemorySegment> part) throws IOException {
    long offset = written;
    ChunkChecksums checksums = new ChunkChecksums(shift);
    for (int i = 0; i < parts; i++) {
      MemorySegment content = part.apply(i);
      for (long done = 0; done < content.byteSize(); done += PIECE) {
        ByteBuffer piece =
            content.asSlice(done, Math.min(PIECE, content.byteSize() - done)).asByteBuffer();
        checksums.add(piece);
        write(piece);
      }
    }
    SectionEntry section = SectionEntry.of(name, offset, written - offset, shift);
    byte[] zeros = new byte[section.padding()];
    write(ByteBuffer.wrap(zeros));
    write(checksums.finish(zeros));

    byte[] entry = Arrays.copyOf(name.getBytes(US_ASCII), Envelope.ENTRY);
    ByteBuffer numbers = ByteBuffer.wrap(entry).order(LITTLE_ENDIAN).position(Envelope.NAME);
    numbers.putInt(shift).putLong(offset).putLong(section.length());
    entries.writeBytes(entry);
  }

  /** Writes the table of sections, and returns the size of the file. */
  public long finish() throws IOException {
    write(ByteBuffer.wrap(entries.toByteArray()));
    ByteBuffer footer = buffer(Envelope.FOOTER).putInt(entries.size() / Envelope.ENTRY);
    write(
        footer.putInt(crc(ByteBuffer.wrap(entries.toByteArray()))).putLong(Envelope.MAGIC).clear());
    flush();
    return written;
  }

  private static int crc(ByteBuffer bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return (int) crc.getValue();
  }

  private void write(ByteBuffer bytes) throws IOException {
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
