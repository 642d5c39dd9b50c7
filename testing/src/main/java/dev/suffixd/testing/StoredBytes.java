package dev.suffixd.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.zip.CRC32C;

/** The bytes of a shard or its deletions, to be changed under checksums that stay right. */
public final class StoredBytes {
  private static final int ENTRY = 64;
  private static final int NAME = 44;
  private static final int FOOTER = 16;

  /** Where a section lies in the array. */
  public record Section(String name, int from, int to) {}

  private final byte[] bytes;
  private final ByteBuffer file;
  private final int footer;
  private final int table;
  private final int chunkBytes;
  private final List<Section> sections = new ArrayList<>();

  /** Works on the file that lies in {@code [from, to)}. */
  public StoredBytes(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    this.file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    this.footer = to - FOOTER;
    this.table = footer - ENTRY * file.getInt(footer);
    this.chunkBytes = 1 << file.getInt(table + NAME);
    for (int entry = table; entry < footer; entry += ENTRY) {
      int start = from + (int) file.getLong(entry + NAME + 4);
      int end = start + (int) file.getLong(entry + NAME + 12);
      sections.add(new Section(new String(bytes, entry, NAME, UTF_8).trim(), start, end));
    }
  }

  /** Returns the sections, in the file's order. */
  public List<Section> sections() {
    return List.copyOf(sections);
  }

  /** Makes a few changes in one section, or in the table of sections, and mends the checksums. */
  public void forge(RandomGenerator random) {
    int pick = random.nextInt(sections.size() + 1);
    Section part = pick < sections.size() ? sections.get(pick) : new Section("", table, footer);
    for (int left = 1 << random.nextInt(3); left > 0; left--) {
      Mutations.overwrite(random, bytes, part.from(), part.to());
    }
    mend();
  }

  /** Makes the checksums right again. */
  public void mend() {
    for (Section section : sections) {
      int chunks = Math.max(1, (section.to() - section.from() + chunkBytes - 1) / chunkBytes);
      int stored = (section.to() - section.from() + 4 * chunks + 63) & -64;
      int checksums = section.from() + stored - 4 * chunks;
      for (int chunk = 0; chunk < chunks; chunk++) {
        int start = section.from() + chunk * chunkBytes;
        file.putInt(
            checksums + 4 * chunk,
            crc(bytes, start, chunk + 1 < chunks ? chunkBytes : checksums - start));
      }
    }
    file.putInt(footer + 4, crc(bytes, table, footer - table));
  }

  /** Returns the CRC32C of some bytes. */
  public static int crc(byte[] bytes, int from, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, from, length);
    return (int) crc.getValue();
  }
}
