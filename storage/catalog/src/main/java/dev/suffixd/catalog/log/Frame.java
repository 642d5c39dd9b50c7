package dev.suffixd.catalog.log;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.EOFException;
import java.io.IOException;
import java.io.SequenceInputStream;

/**
 * The frame around each record, which lets a record gain a field with no new format number.
 *
 * <pre>
 * record = revision(1) length(4) field*
 * </pre>
 *
 * <p>A new field goes at the end. Its reader takes a default if the record ends before it, and an
 * older release skips it. Where an older release would misbehave without the field, the writer
 * stores a higher revision in the records that use it, and that release refuses just those.
 *
 * <p>A record of format 1 has no frame, and its first byte is always 0.
 */
final class Frame {
  /** The highest revision that this release reads. */
  private static final int REVISION = 1;

  private Frame() {}

  static <T> void write(DataOutput out, T value, Records.Writer<T> fields) throws IOException {
    byte[] bytes = Records.encode(value, fields);
    out.writeByte(REVISION);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  /** Reads a kind of record that format 1 did not have. */
  static <T> T read(DataInputStream in, Records.Reader<T> fields) throws IOException {
    return read(
        in,
        fields,
        _ -> {
          throw new IOException("a record has no frame");
        });
  }

  /** Reads a record. {@code fields} gets a stream that ends with the record. */
  static <T> T read(DataInputStream in, Records.Reader<T> fields, Records.Reader<T> unframed)
      throws IOException {
    int revision = in.readUnsignedByte();
    if (revision == 0) {
      return unframed.read(
          new DataInputStream(new SequenceInputStream(new ByteArrayInputStream(new byte[1]), in)));
    }
    if (revision > REVISION) {
      throw new DatabaseException(
          Reason.FORMAT_TOO_NEW,
          "a record of the catalog uses something that only a later release knows; upgrade"
              + " suffixd");
    }
    int length = in.readInt();
    byte[] bytes = in.readNBytes(Math.max(0, length));
    if (bytes.length != length) {
      throw new EOFException("a record is cut short");
    }
    return fields.read(new DataInputStream(new ByteArrayInputStream(bytes)));
  }
}
