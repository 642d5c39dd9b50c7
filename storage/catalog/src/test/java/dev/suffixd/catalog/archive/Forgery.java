package dev.suffixd.catalog.archive;

import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.ShardEntry;
import dev.suffixd.catalog.Version;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.zip.CRC32C;

/** Makes archives whose checksums are right and whose content is not. */
public final class Forgery {
  private Forgery() {}

  /** Returns an archive of one shard, with the first bit of a section flipped. */
  public static byte[] flip(byte[] archive, long shardBytes, String section) {
    byte[] forged = archive.clone();
    ByteBuffer file =
        ByteBuffer.wrap(forged, forged.length - (int) shardBytes, (int) shardBytes)
            .slice()
            .order(java.nio.ByteOrder.LITTLE_ENDIAN);
    int footer = file.limit() - 16;
    int table = footer - 64 * file.getInt(footer);
    for (int entry = table; entry < footer; entry += 64) {
      if (java.nio.charset.StandardCharsets.US_ASCII
          .decode(file.slice(entry, 44))
          .toString()
          .trim()
          .equals(section)) {
        int offset = (int) file.getLong(entry + 48);
        int length = (int) file.getLong(entry + 56);
        file.put(offset, (byte) (file.get(offset) ^ 1));
        file.putInt(entry + 44, crc(file.slice(offset, (length + 63) & -64)));
      }
    }
    file.putInt(footer + 4, crc(file.slice(table, footer - table)));
    return forged;
  }

  /** Returns an archive that lists all of a version's shards without their deletions. */
  public static byte[] undelete(IndexVersion index, Path shards) throws IOException {
    List<ShardEntry> whole =
        index.version().shards().stream()
            .map(shard -> ShardEntry.whole(shard.file(), shard.size(), 0))
            .toList();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(
        new Manifest(
                index.index().settings(),
                index.version().next(Version.Cause.WRITE, Instant.EPOCH, 0, whole))
            .bytes());
    for (ShardEntry shard : whole) {
      Files.copy(shards.resolve(shard.file().name()), out);
    }
    return out.toByteArray();
  }

  private static int crc(ByteBuffer bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return (int) crc.getValue();
  }
}
