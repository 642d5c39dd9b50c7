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

  /** Format 2 has more kinds of edits than format 1, and may have no edits at all. */
  private static final int FORMAT = 2;

  private static final int DIGITS = 16;

  /** An adoption goes on at the next multiple of this. */
  private static final long ADOPTION = 1L << 40;

  static String nameAfter(Head head, int attempt) {
    return name(head.sequence() + 1, head.version(), attempt);
  }

  /**
   * Names the entry by which a cluster adopts a log. It sorts after all that the log's earlier
   * cluster can commit, whose nodes therefore stop if they still run.
   */
  static String nameOfAdoption(String newest) {
    return name((sequence(newest) / ADOPTION + 1) * ADOPTION, 0, 0);
  }

  private static String name(long sequence, int version, int attempt) {
    return "%s/%016x-%08x-%08x-%s".formatted(FOLDER, sequence, version, attempt, UUID.randomUUID());
  }

  static boolean isName(String name) {
    return name.matches(FOLDER + "/[0-9a-f]{16}(-[0-9a-f]{8}){2}-[0-9a-f-]{36}");
  }

  /** Returns an entry's number, or 0 for the empty name. */
  static long sequence(String name) {
    return name.isEmpty()
        ? 0
        : Long.parseLong(name, FOLDER.length() + 1, FOLDER.length() + 1 + DIGITS, 16);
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
      int format = in.readInt();
      if (format < 1 || format > FORMAT) {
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
