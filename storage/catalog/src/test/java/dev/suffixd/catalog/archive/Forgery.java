package dev.suffixd.catalog.archive;

import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.RetentionChange;
import dev.suffixd.catalog.SourceFolder;
import dev.suffixd.catalog.Version;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.testing.StoredBytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.ToIntFunction;

/** Makes archives whose checksums are right and whose content is not. */
public final class Forgery {
  private Forgery() {}

  /** Returns an archive of one shard, with the first bit of a section flipped. */
  public static byte[] flip(byte[] archive, long shardBytes, String section) {
    return flip(archive, shardBytes, section, StoredBytes.Section::from);
  }

  /** The same, with the first bit of the first value of a section that is a packed array. */
  public static byte[] flipValue(byte[] archive, long shardBytes, String section) {
    return flip(archive, shardBytes, section, part -> part.from() + 2 * Long.BYTES);
  }

  /** The same, with a bit of the section's last byte. */
  public static byte[] flipLast(byte[] archive, long shardBytes, String section) {
    return flip(archive, shardBytes, section, part -> part.to() - 1);
  }

  private static byte[] flip(
      byte[] archive, long shardBytes, String section, ToIntFunction<StoredBytes.Section> place) {
    byte[] forged = archive.clone();
    StoredBytes file = new StoredBytes(forged, forged.length - (int) shardBytes, forged.length);
    file.sections().stream()
        .filter(part -> part.name().equals(section))
        .forEach(part -> forged[place.applyAsInt(part)] ^= 1);
    file.mend();
    return forged;
  }

  /** Returns an archive that lists all of a version's shards without their deletions. */
  public static byte[] undelete(IndexVersion index, Path shards) throws IOException {
    List<ShardEntry> whole =
        index.version().shards().stream()
            .map(shard -> ShardEntry.whole(shard.file(), shard.size(), shard.idBase(), 0))
            .toList();
    return archive(index, whole, shards);
  }

  /** Returns an archive of a version's files as they are, as release 0.1.0 made them. */
  public static byte[] withDeletions(IndexVersion index, Path shards) throws IOException {
    return archive(index, index.version().shards(), shards);
  }

  /** Returns an archive of an empty index that has one folder's record. */
  public static byte[] withFolder(IndexVersion index, SourceFolder folder) {
    return new Manifest(
            index.index().settings(),
            Version.empty(Instant.EPOCH),
            RetentionChange.NONE,
            List.of(folder))
        .bytes();
  }

  private static byte[] archive(IndexVersion index, List<ShardEntry> listed, Path shards)
      throws IOException {
    Version version = index.version().next(Version.Cause.WRITE, Instant.EPOCH, 0, listed);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(
        new Manifest(index.index().settings(), version, RetentionChange.NONE, List.of()).bytes());
    for (StoredFile file : version.files()) {
      Files.copy(shards.resolve(file.name()), out);
    }
    return out.toByteArray();
  }
}
