package dev.suffixd.shard.file;

import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.function.Predicate;

/**
 * Copies the parts of a file in the {@link Envelope} that some sections need, each to the same
 * offset. The rest of the copy is a hole, which fails its checksum if it is ever read.
 */
public record Outline(FileParts from, FileChannel to) {
  /** Copies the header, the table and the wanted sections. Damage shows when the copy is mapped. */
  public void copy(Predicate<String> wanted) throws IOException {
    long footer = from.size() - Envelope.FOOTER;
    if (footer < Envelope.HEADER) {
      return;
    }
    int format = fetch(0, Envelope.HEADER).getInt(8);
    long table =
        footer - Integer.toUnsignedLong(fetch(footer, Envelope.FOOTER).getInt()) * Envelope.ENTRY;
    if (table < Envelope.HEADER || footer - table > Integer.MAX_VALUE) {
      return;
    }
    MemorySegment entries = MemorySegment.ofBuffer(fetch(table, (int) (footer - table)));
    for (long at = 0; at < entries.byteSize(); at += Envelope.ENTRY) {
      SectionEntry entry;
      try {
        entry = SectionEntry.read(entries.asSlice(at), table + at, format);
      } catch (IndexOutOfBoundsException | ArithmeticException damaged) {
        return;
      }
      if (wanted.test(entry.name())
          && entry.stored() > 0
          && entry.stored() <= table - entry.offset()) {
        copy(entry.offset(), entry.stored());
      }
    }
  }

  private ByteBuffer fetch(long offset, int length) throws IOException {
    copy(offset, length);
    ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    for (int count = 0; bytes.hasRemaining() && count >= 0; ) {
      count = to.read(bytes, offset + bytes.position());
    }
    return bytes.clear();
  }

  private void copy(long offset, long length) throws IOException {
    try (InputStream in = from.read(offset, length)) {
      in.transferTo(Channels.newOutputStream(to.position(offset)));
    }
  }
}
