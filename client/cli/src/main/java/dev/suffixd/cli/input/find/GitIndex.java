package dev.suffixd.cli.input.find;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffixd.cli.input.report.InputException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;

/**
 * Reads the paths in git's index, as gitformat-index(5) describes it. JGit's {@code DirCache}
 * refuses a split or sparse index, and one with SHA-256.
 */
final class GitIndex {
  private static final int STAT_BYTES = 40;
  private static final int HAS_MORE_FLAGS = 0x4000;

  private GitIndex() {}

  /** Returns the paths, with one char for each byte. A new repository has no index yet. */
  static List<String> paths(Path gitFolder, int hashBytes) {
    Path file = gitFolder.resolve("index");
    try {
      return Files.notExists(file) ? List.of() : read(file, hashBytes, true);
    } catch (IOException e) {
      throw unreadable(file, InputException.reason(e), e);
    } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
      throw unreadable(file, "it is damaged", e);
    }
  }

  private static InputException unreadable(Path file, String reason, Exception cause) {
    return new InputException(
        "%s: cannot tell what git tracks (%s); repair this file, or use --no-ignore"
            .formatted(file, reason),
        cause);
  }

  private static List<String> read(Path file, int hashBytes, boolean maySplit) throws IOException {
    ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(file));
    in.limit(in.limit() - hashBytes);
    int version = text(in, 4).equals("DIRC") ? in.getInt() : 0;
    if (version < 2 || version > 4) {
      throw new IOException("it is no index of version 2, 3 or 4");
    }
    List<String> paths = new ArrayList<>();
    for (int count = in.getInt(); count > 0; count--) {
      paths.add(entry(in, version, hashBytes, paths.isEmpty() ? "" : paths.getLast()));
    }
    while (in.hasRemaining()) {
      String extension = text(in, 4);
      int length = in.getInt();
      ByteBuffer body = in.slice(in.position(), length);
      in.position(in.position() + length);
      if (extension.equals("link") && maySplit) {
        paths.addAll(shared(file, body, hashBytes));
      } else if (!Character.isUpperCase(extension.charAt(0)) && !extension.equals("sdir")) {
        throw new IOException("it needs the extension '" + extension + "'");
      }
    }
    return paths;
  }

  private static String entry(ByteBuffer in, int version, int hashBytes, String previous) {
    int start = in.position();
    in.position(start + STAT_BYTES + hashBytes);
    if ((in.getShort() & HAS_MORE_FLAGS) != 0) {
      in.position(in.position() + Short.BYTES);
    }
    String kept = version == 4 ? previous.substring(0, previous.length() - varint(in)) : "";
    int length = 0;
    while (in.get(in.position() + length) != 0) {
      length++;
    }
    String path = kept + text(in, length);
    // Before version 4, zeros pad an entry to a multiple of eight bytes.
    in.position(version == 4 ? in.position() + 1 : start + ((in.position() - start + 8) & ~7));
    return path;
  }

  /** Returns the paths of the shared index that a split index keeps. */
  private static List<String> shared(Path file, ByteBuffer link, int hashBytes) throws IOException {
    byte[] hash = new byte[hashBytes];
    link.get(hash);
    String name = HexFormat.of().formatHex(hash);
    if (name.matches("0+")) {
      return List.of();
    }
    List<String> all = read(file.resolveSibling("sharedindex." + name), hashBytes, false);
    BitSet deleted = link.hasRemaining() ? ewahBitmap(link, all.size()) : new BitSet();
    List<String> kept = new ArrayList<>();
    for (int i = deleted.nextClearBit(0); i < all.size(); i = deleted.nextClearBit(i + 1)) {
      kept.add(all.get(i));
    }
    return kept;
  }

  /** Each marker word has a bit, how many words repeat it, and how many literal words follow. */
  private static BitSet ewahBitmap(ByteBuffer in, int size) {
    in.position(in.position() + Integer.BYTES);
    long[] words = new long[Math.ceilDiv(size, Long.SIZE) + 1];
    int next = 0;
    for (long left = in.getInt(); left > 0; left--) {
      long marker = in.getLong();
      for (long run = (marker >>> 1) & 0xFFFF_FFFFL; run > 0; run--) {
        words[next++] = -(marker & 1);
      }
      for (long literals = marker >>> 33; literals > 0; literals--, left--) {
        words[next++] = in.getLong();
      }
    }
    return BitSet.valueOf(words);
  }

  private static int varint(ByteBuffer in) {
    int value = -1;
    byte next;
    do {
      next = in.get();
      value = ((value + 1) << 7) | (next & 0x7F);
    } while (next < 0);
    return value;
  }

  private static String text(ByteBuffer in, int length) {
    byte[] bytes = new byte[length];
    in.get(bytes);
    return new String(bytes, ISO_8859_1);
  }
}
