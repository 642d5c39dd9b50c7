package dev.suffixd.cluster.log;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.cluster.store.DeepStore;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.UUID;
import java.util.zip.CRC32C;

/**
 * One commit, as a file of the deep store. Its name is unique, so writers never collide, and sorts
 * by its number, then by the version of the head that it was written after, and then by its
 * writer's count of attempts. So a failed one never sorts last.
 *
 * <pre>
 * name = "log/" sequence(16 hex digits) "-" version(8) "-" attempt(8) "-" uuid
 * file = crc(4) format(4) previous(UTF) edits    big-endian; the CRC32C of all that follows it
 * </pre>
 *
 * @param previous the entry before; empty in a checkpoint, whose edits make the whole catalog
 */
record Entry(String previous, byte[] edits) {
  static final String FOLDER = "log";
  private static final int FORMAT = 1;
  private static final int DIGITS = 16;

  static String nameAfter(Head head, int attempt) {
    return "%s/%016x-%08x-%08x-%s"
        .formatted(FOLDER, head.sequence() + 1, head.version(), attempt, UUID.randomUUID());
  }

  static boolean isName(String name) {
    return name.matches(FOLDER + "/[0-9a-f]{16}(-[0-9a-f]{8}){2}-[0-9a-f-]{36}");
  }

  static long sequence(String name) {
    return Long.parseLong(name, FOLDER.length() + 1, FOLDER.length() + 1 + DIGITS, 16);
  }

  boolean isCheckpoint() {
    return previous.isEmpty();
  }

  void write(DeepStore deep, String name) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      DataOutputStream out = new DataOutputStream(bytes);
      out.writeInt(0);
      out.writeInt(FORMAT);
      out.writeUTF(previous);
      out.write(edits);
      byte[] file = bytes.toByteArray();
      ByteBuffer.wrap(file).putInt(crc(file));
      deep.put(name, file);
    } catch (IOException e) {
      throw deep.failure("store " + name, e);
    }
  }

  static Entry read(DeepStore deep, String name) {
    try {
      byte[] file = deep.readAll(name);
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(file));
      if (file.length < 2 * Integer.BYTES || in.readInt() != crc(file)) {
        throw new DatabaseException(
            Reason.DAMAGED_FILE,
            "%s in the deep store %s is damaged; restore it from a backup".formatted(name, deep));
      }
      if (in.readInt() != FORMAT) {
        throw new DatabaseException(
            Reason.FORMAT_TOO_NEW, name + " is of a later release; use the release that wrote it");
      }
      return new Entry(in.readUTF(), in.readAllBytes());
    } catch (IOException e) {
      throw deep.failure("read " + name, e);
    }
  }

  private static int crc(byte[] file) {
    CRC32C crc = new CRC32C();
    crc.update(file, Integer.BYTES, file.length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
