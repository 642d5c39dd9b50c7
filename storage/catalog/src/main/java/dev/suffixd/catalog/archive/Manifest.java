package dev.suffixd.catalog.archive;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.IndexSettings;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.RetentionChange;
import dev.suffixd.catalog.SourceFolder;
import dev.suffixd.catalog.Version;
import dev.suffixd.catalog.log.Records;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * The start of an archive. Numbers are big-endian, and the parts of the manifest are {@link
 * Records}.
 *
 * <pre>
 * archive  = "suffixd archive\n" format(4) length(4) crc(4) manifest file*
 * manifest = settings version retention folders    of that length and CRC32C
 * folders  = count(4) folder*                      format 1 has no retention and no folders
 * file     = each shard, then its deletions if it lists any, byte for byte
 * </pre>
 */
record Manifest(
    IndexSettings settings,
    Version version,
    RetentionChange retention,
    List<SourceFolder> folders) {
  private static final byte[] MAGIC = "suffixd archive\n".getBytes(US_ASCII);
  private static final int FORMAT = 2;
  private static final int OLDEST_FORMAT = 1;
  private static final int MAX_BYTES = 64 << 20;

  byte[] bytes() {
    byte[] body =
        Records.encode(
            this,
            (out, _) -> {
              Records.writeSettings(out, settings);
              Records.writeVersion(out, version);
              Records.writeRetention(out, retention);
              out.writeInt(folders.size());
              for (SourceFolder folder : folders) {
                Records.writeFolder(out, folder);
              }
            });
    return ByteBuffer.allocate(MAGIC.length + 3 * Integer.BYTES + body.length)
        .put(MAGIC)
        .putInt(FORMAT)
        .putInt(body.length)
        .putInt(crc(body))
        .put(body)
        .array();
  }

  static Manifest read(DataInputStream in) throws IOException {
    if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
      throw invalid("does not start as one of suffixd's does");
    }
    int format = in.readInt();
    if (format < OLDEST_FORMAT || format > FORMAT) {
      throw new DatabaseException(
          format < FORMAT ? Reason.FORMAT_TOO_OLD : Reason.FORMAT_TOO_NEW,
          "the archive has format %d, and this release reads formats %d to %d; use the release that wrote it"
              .formatted(format, OLDEST_FORMAT, FORMAT));
    }
    int length = in.readInt();
    int crc = in.readInt();
    byte[] body = in.readNBytes(Math.clamp(length, 0, MAX_BYTES));
    if (body.length != length || crc(body) != crc) {
      throw invalid("is cut short or damaged in its list of files");
    }
    DataInputStream fields = new DataInputStream(new ByteArrayInputStream(body));
    try {
      return new Manifest(
          Records.readSettings(fields),
          Records.readVersion(fields),
          format == OLDEST_FORMAT ? RetentionChange.NONE : Records.readRetention(fields),
          format == OLDEST_FORMAT ? List.of() : readFolders(fields));
    } catch (IllegalArgumentException | ArithmeticException | DatabaseException | IOException e) {
      if (e instanceof DatabaseException known && known.reason() == Reason.FORMAT_TOO_NEW) {
        throw known;
      }
      throw invalid("has a list of files that this release cannot read");
    }
  }

  private static List<SourceFolder> readFolders(DataInputStream in) throws IOException {
    List<SourceFolder> folders = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      folders.add(Records.readFolder(in));
    }
    return folders;
  }

  static DatabaseException invalid(String problem) {
    return new DatabaseException(
        Reason.INVALID_ARCHIVE,
        "the archive " + problem + "; nothing was imported: export it again");
  }

  private static int crc(byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return (int) crc.getValue();
  }
}
