package dev.suffixd.catalog.archive;

import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.RetentionChange;
import dev.suffixd.catalog.ShardEntry;
import dev.suffixd.catalog.Version;
import dev.suffixd.testing.StoredBytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/** Makes archives whose checksums are right and whose content is not. */
public final class Forgery {
  private Forgery() {}

  /** Returns an archive of one shard, with the first bit of a section flipped. */
  public static byte[] flip(byte[] archive, long shardBytes, String section) {
    byte[] forged = archive.clone();
    StoredBytes file = new StoredBytes(forged, forged.length - (int) shardBytes, forged.length);
    file.sections().stream()
        .filter(part -> part.name().equals(section))
        .forEach(part -> forged[part.from()] ^= 1);
    file.mend();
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
                index.version().next(Version.Cause.WRITE, Instant.EPOCH, 0, whole),
                RetentionChange.NONE)
            .bytes());
    for (ShardEntry shard : whole) {
      Files.copy(shards.resolve(shard.file().name()), out);
    }
    return out.toByteArray();
  }
}
