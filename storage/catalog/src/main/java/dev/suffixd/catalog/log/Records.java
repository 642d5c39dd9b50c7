package dev.suffixd.catalog.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.IndexSettings;
import dev.suffixd.catalog.RetentionChange;
import dev.suffixd.catalog.SourceFolder;
import dev.suffixd.catalog.Version;
import dev.suffixd.catalog.WriteResult;
import dev.suffixd.catalog.spi.Receipt;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.ShardSize;
import dev.suffixd.shard.documents.Digest;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;

/**
 * The log's values, in the encodings of {@link DataOutput}. An index, settings, a version, a shard,
 * a receipt, a retention and a folder each have a {@link Frame} around these fields.
 *
 * <pre>
 * index   = name(UTF) id(16) settings secret(32)
 * settings = what {@link ShardFormat#encode} gives (UTF), replicas(4)
 * version = number(8) created(8) cause(UTF) content(8) nextId(8) shards(4) shard*
 * shard   = file documents(8) symbols(8) labelBytes(8) cap(8) hasDeletions(1) deletions? idBase(8)
 * deletions = file liveDocuments(8) liveSymbols(8)
 * receipt = time(8) hash(16) version(8) added(8) replaced(8) unchanged(8) removed(8) leftOver(8)
 * retention = writes(8) seconds(8) nanos(4)        -1 for writes or seconds that are not set
 * folder  = path(text) prefix(text) format(text) options(text) metadata(text)
 * text    = length(4) bytes                        UTF-8
 * file    = name(UTF) id(16) bytes(8)
 * </pre>
 *
 * <p>Times are milliseconds since 1970.
 */
public final class Records {
  /** The most bytes of an encoded {@link SourceFolder}. */
  public static final int MAX_FOLDER_BYTES = 256 << 10;

  private static final int SECRET = 32;

  private Records() {}

  /** Encodes a value. */
  public interface Writer<T> {
    void write(DataOutput out, T value) throws IOException;
  }

  interface Reader<T> {
    T read(DataInputStream in) throws IOException;
  }

  /** Returns a value's bytes. */
  public static <T> byte[] encode(T value, Writer<T> writer) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      writer.write(new DataOutputStream(bytes), value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static <T> T decode(byte[] bytes, Reader<T> reader) {
    try {
      return reader.read(new DataInputStream(new ByteArrayInputStream(bytes)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Encodes an index. */
  public static void writeIndex(DataOutput out, Index index) throws IOException {
    Frame.write(out, index, Records::writeIndexFields);
  }

  private static void writeIndexFields(DataOutput out, Index index) throws IOException {
    out.writeUTF(index.name());
    writeId(out, index.id());
    writeSettings(out, index.settings());
    out.write(index.secret());
  }

  /** Decodes an index. */
  public static Index readIndex(DataInputStream in) throws IOException {
    return Frame.read(in, Records::readIndexFields, Records::readIndexFields);
  }

  private static Index readIndexFields(DataInputStream in) throws IOException {
    String name = in.readUTF();
    UUID id = readId(in);
    IndexSettings settings = readSettings(in);
    byte[] secret = new byte[SECRET];
    in.readFully(secret);
    return new Index(name, id, settings, secret);
  }

  /** Encodes settings. */
  public static void writeSettings(DataOutput out, IndexSettings settings) throws IOException {
    Frame.write(out, settings, Records::writeSettingsFields);
  }

  private static void writeSettingsFields(DataOutput out, IndexSettings settings)
      throws IOException {
    out.writeUTF(settings.format().encode());
    out.writeInt(settings.replicas());
  }

  /** Decodes settings. */
  public static IndexSettings readSettings(DataInputStream in) throws IOException {
    return Frame.read(in, Records::readSettingsFields, Records::readSettingsFields);
  }

  private static IndexSettings readSettingsFields(DataInputStream in) throws IOException {
    return new IndexSettings(ShardFormat.decode(in.readUTF()), in.readInt());
  }

  /** Encodes the values of retention that are set. */
  public static void writeRetention(DataOutput out, RetentionChange values) throws IOException {
    Frame.write(out, values, Records::writeRetentionFields);
  }

  private static void writeRetentionFields(DataOutput out, RetentionChange values)
      throws IOException {
    Duration time = Objects.requireNonNullElse(values.time(), Duration.ofSeconds(-1));
    out.writeLong(Objects.requireNonNullElse(values.writes(), -1L));
    out.writeLong(time.toSeconds());
    out.writeInt(time.toNanosPart());
  }

  /** Decodes the values of retention that are set. */
  public static RetentionChange readRetention(DataInputStream in) throws IOException {
    return Frame.read(in, Records::readRetentionFields);
  }

  private static RetentionChange readRetentionFields(DataInputStream in) throws IOException {
    long writes = in.readLong();
    Duration time = Duration.ofSeconds(in.readLong(), in.readInt());
    return new RetentionChange(writes < 0 ? null : writes, time.isNegative() ? null : time, false);
  }

  /** Encodes the record of a folder. */
  public static void writeFolder(DataOutput out, SourceFolder folder) throws IOException {
    Frame.write(out, folder, Records::writeFolderFields);
  }

  private static void writeFolderFields(DataOutput out, SourceFolder folder) throws IOException {
    writeText(out, folder.path());
    writeText(out, folder.prefix());
    writeText(out, folder.format());
    writeText(out, folder.options());
    writeText(out, folder.metadata());
  }

  /** Returns the bytes of a folder's fields, which count against its limits. */
  public static int folderBytes(SourceFolder folder) {
    return encode(folder, Records::writeFolderFields).length;
  }

  /** Decodes the record of a folder. */
  public static SourceFolder readFolder(DataInputStream in) throws IOException {
    return Frame.read(in, Records::readFolderFields);
  }

  private static SourceFolder readFolderFields(DataInputStream in) throws IOException {
    return new SourceFolder(readText(in), readText(in), readText(in), readText(in), readText(in));
  }

  /** Unlike {@link DataOutput#writeUTF}, takes more than 64 KiB. */
  static void writeText(DataOutput out, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  static String readText(DataInputStream in) throws IOException {
    int length = in.readInt();
    if (length < 0 || length > MAX_FOLDER_BYTES) {
      throw new IOException("no text has the length " + length);
    }
    byte[] bytes = new byte[length];
    in.readFully(bytes);
    return new String(bytes, UTF_8);
  }

  static void writeReceipt(DataOutput out, Receipt receipt) throws IOException {
    Frame.write(out, receipt, Records::writeReceiptFields);
  }

  private static void writeReceiptFields(DataOutput out, Receipt receipt) throws IOException {
    WriteResult result = receipt.result();
    for (long number :
        new long[] {
          receipt.time().toEpochMilli(),
          receipt.changes().high(),
          receipt.changes().low(),
          result.version(),
          result.added(),
          result.replaced(),
          result.unchanged(),
          result.removed(),
          result.leftOver()
        }) {
      out.writeLong(number);
    }
  }

  static Receipt readReceipt(DataInputStream in) throws IOException {
    return Frame.read(in, Records::readReceiptFields, Records::readReceiptFields);
  }

  private static Receipt readReceiptFields(DataInputStream in) throws IOException {
    return new Receipt(
        Instant.ofEpochMilli(in.readLong()),
        new Digest(in.readLong(), in.readLong()),
        new WriteResult(
            in.readLong(),
            in.readLong(),
            in.readLong(),
            in.readLong(),
            in.readLong(),
            in.readLong()));
  }

  /** Encodes a version. */
  public static void writeVersion(DataOutput out, Version version) throws IOException {
    Frame.write(out, version, Records::writeVersionFields);
  }

  private static void writeVersionFields(DataOutput out, Version version) throws IOException {
    out.writeLong(version.number());
    out.writeLong(version.created().toEpochMilli());
    out.writeUTF(version.cause().name());
    out.writeLong(version.content());
    out.writeLong(version.nextId());
    out.writeInt(version.shards().size());
    for (ShardEntry shard : version.shards()) {
      Frame.write(out, shard, Records::writeShardFields);
    }
  }

  /** Decodes a version. */
  public static Version readVersion(DataInputStream in) throws IOException {
    return Frame.read(in, Records::readVersionFields, Records::readVersionFields);
  }

  private static Version readVersionFields(DataInputStream in) throws IOException {
    long number = in.readLong();
    Instant created = Instant.ofEpochMilli(in.readLong());
    Version.Cause cause = Version.Cause.valueOf(in.readUTF());
    long content = in.readLong();
    long nextId = in.readLong();
    List<ShardEntry> shards = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      shards.add(
          Frame.read(
              in, framed -> readShardFields(framed, true), old -> readShardFields(old, false)));
    }
    return new Version(number, created, cause, content, nextId, shards);
  }

  private static void writeShardFields(DataOutput out, ShardEntry shard) throws IOException {
    writeFile(out, shard.file());
    out.writeLong(shard.size().documents());
    out.writeLong(shard.size().symbols());
    out.writeLong(shard.size().labelBytes());
    out.writeLong(shard.cap());
    out.writeBoolean(shard.deletions() != null);
    if (shard.deletions() != null) {
      writeFile(out, shard.deletions());
      out.writeLong(shard.documents());
      out.writeLong(shard.symbols());
    }
    out.writeLong(shard.idBase());
  }

  private static ShardEntry readShardFields(DataInputStream in, boolean framed) throws IOException {
    StoredFile file = readFile(in);
    ShardSize size = new ShardSize(in.readLong(), in.readLong(), in.readLong());
    long cap = in.readLong();
    StoredFile deletions = in.readBoolean() ? readFile(in) : null;
    long documents = deletions == null ? size.documents() : in.readLong();
    long symbols = deletions == null ? size.symbols() : in.readLong();
    long idBase = framed && in.available() > 0 ? in.readLong() : 0;
    return new ShardEntry(file, size, idBase, cap, deletions, documents, symbols);
  }

  private static void writeFile(DataOutput out, StoredFile file) throws IOException {
    out.writeUTF(file.name());
    writeId(out, file.id());
    out.writeLong(file.bytes());
  }

  private static StoredFile readFile(DataInputStream in) throws IOException {
    return new StoredFile(in.readUTF(), readId(in), in.readLong());
  }

  private static void writeId(DataOutput out, UUID id) throws IOException {
    out.writeLong(id.getMostSignificantBits());
    out.writeLong(id.getLeastSignificantBits());
  }

  private static UUID readId(DataInputStream in) throws IOException {
    return new UUID(in.readLong(), in.readLong());
  }
}
