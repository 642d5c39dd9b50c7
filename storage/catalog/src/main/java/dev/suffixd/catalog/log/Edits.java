package dev.suffixd.catalog.log;

import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.RetentionChange;
import dev.suffixd.catalog.SourceFolder;
import dev.suffixd.catalog.Version;
import dev.suffixd.catalog.spi.Receipt;
import dev.suffixd.catalog.spi.VersionLog;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * Encodes the log's edits as bytes, to send them between nodes. The parts are {@link Records}.
 *
 * <pre>
 * edits = count(4) (kind(1) fields)*    the kinds and their fields are those of {@link VersionLog.Edit}
 * names = count(4) name(UTF)*
 * </pre>
 */
public final class Edits {
  private Edits() {}

  /** Returns the bytes of some edits. */
  public static byte[] encode(List<VersionLog.Edit> edits) {
    return Records.encode(
        edits,
        (out, _) -> {
          out.writeInt(edits.size());
          for (VersionLog.Edit edit : edits) {
            write(out, edit);
          }
        });
  }

  /** Returns the edits that were encoded. */
  public static List<VersionLog.Edit> decode(byte[] bytes) {
    return Records.decode(
        bytes,
        in -> {
          List<VersionLog.Edit> edits = new ArrayList<>();
          for (int left = in.readInt(); left > 0; left--) {
            edits.add(read(in));
          }
          return edits;
        });
  }

  private static void write(DataOutput out, VersionLog.Edit edit) throws IOException {
    switch (edit) {
      case VersionLog.AddIndex(Index index) -> start(out, 'I', index);
      case VersionLog.RemoveIndex(Index index) -> start(out, 'i', index);
      case VersionLog.AddVersion(Index index, Version version) ->
          Records.writeVersion(start(out, 'V', index), version);
      case VersionLog.RemoveVersion(Index index, long number) ->
          start(out, 'v', index).writeLong(number);
      case VersionLog.SetTag(Index index, String tag, long number) -> {
        start(out, 'T', index).writeUTF(tag);
        out.writeLong(number);
      }
      case VersionLog.RemoveTag(Index index, String tag) -> start(out, 't', index).writeUTF(tag);
      case VersionLog.SetRetention(Index index, RetentionChange values) -> {
        if (index == null) {
          out.writeByte('k');
        } else {
          start(out, 'K', index);
        }
        Records.writeRetention(out, values);
      }
      case VersionLog.SetFolder(Index index, SourceFolder folder) ->
          Records.writeFolder(start(out, 'F', index), folder);
      case VersionLog.RemoveFolder(Index index, String path) ->
          Records.writeText(start(out, 'f', index), path);
      case VersionLog.AddReceipt(Index index, String request, Receipt receipt) -> {
        start(out, 'R', index).writeUTF(request);
        Records.writeReceipt(out, receipt);
      }
      case VersionLog.RemoveReceipt(Index index, String request) ->
          start(out, 'r', index).writeUTF(request);
      case VersionLog.AddGarbage garbage -> writeNames(out, 'G', garbage.files());
      case VersionLog.RemoveGarbage garbage -> writeNames(out, 'g', garbage.files());
    }
  }

  private static DataOutput start(DataOutput out, char kind, Index index) throws IOException {
    out.writeByte(kind);
    Records.writeIndex(out, index);
    return out;
  }

  private static void writeNames(DataOutput out, char kind, Collection<String> names)
      throws IOException {
    out.writeByte(kind);
    out.writeInt(names.size());
    for (String name : names) {
      out.writeUTF(name);
    }
  }

  private static VersionLog.Edit read(DataInputStream in) throws IOException {
    int kind = in.readByte();
    return switch (kind) {
      case 'I' -> new VersionLog.AddIndex(Records.readIndex(in));
      case 'i' -> new VersionLog.RemoveIndex(Records.readIndex(in));
      case 'V' -> new VersionLog.AddVersion(Records.readIndex(in), Records.readVersion(in));
      case 'v' -> new VersionLog.RemoveVersion(Records.readIndex(in), in.readLong());
      case 'T' -> new VersionLog.SetTag(Records.readIndex(in), in.readUTF(), in.readLong());
      case 't' -> new VersionLog.RemoveTag(Records.readIndex(in), in.readUTF());
      case 'K' -> new VersionLog.SetRetention(Records.readIndex(in), Records.readRetention(in));
      case 'k' -> new VersionLog.SetRetention(null, Records.readRetention(in));
      case 'F' -> new VersionLog.SetFolder(Records.readIndex(in), Records.readFolder(in));
      case 'f' -> new VersionLog.RemoveFolder(Records.readIndex(in), Records.readText(in));
      case 'R' ->
          new VersionLog.AddReceipt(Records.readIndex(in), in.readUTF(), Records.readReceipt(in));
      case 'r' -> new VersionLog.RemoveReceipt(Records.readIndex(in), in.readUTF());
      case 'G' -> new VersionLog.AddGarbage(readNames(in));
      case 'g' -> new VersionLog.RemoveGarbage(readNames(in));
      default -> throw new IOException("no edit has the kind " + kind);
    };
  }

  private static List<String> readNames(DataInputStream in) throws IOException {
    List<String> names = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      names.add(in.readUTF());
    }
    return names;
  }
}
