package dev.suffixd.catalog.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.jar.JarEntry;
import java.util.zip.CRC32;
import org.rocksdb.RocksDB;
import org.rocksdb.util.Environment;

/**
 * Loads RocksDB's native library from the user's cache. Left to itself, RocksDB unpacks it to a new
 * temporary file at every start, which is slow and leaks the file when the process is killed.
 */
final class RocksLibrary {
  private static boolean loaded;

  private RocksLibrary() {}

  static synchronized void load() {
    if (!loaded) {
      try {
        RocksDB.loadLibrary(List.of(unpack().toString()));
      } catch (IOException | UnsatisfiedLinkError e) {
        // No cache can be written or run from, as in a read-only container.
        RocksDB.loadLibrary();
      }
      loaded = true;
    }
  }

  /** Returns the folder that holds the library under the name that RocksDB looks for there. */
  private static Path unpack() throws IOException {
    URL resource = RocksDB.class.getResource("/" + Environment.getJniLibraryFileName("rocksdb"));
    if (resource == null || !(resource.openConnection() instanceof JarURLConnection jar)) {
      throw new IOException("the library is in no jar");
    }
    JarEntry entry = jar.getJarEntry();
    Path folder = cache().resolve("rocksdb-%08x".formatted(entry.getCrc()));
    Path library = folder.resolve(Environment.getJniLibraryFileName("rocksdbjni"));
    if (!Files.exists(library) || crc(library) != entry.getCrc()) {
      Path partial = Files.createTempFile(Files.createDirectories(folder), "library", ".partial");
      try (InputStream in = jar.getInputStream()) {
        Files.copy(in, partial, REPLACE_EXISTING);
        Files.move(partial, library, ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    }
    return folder;
  }

  /**
   * Returns a path through which the native library can open a folder. JNI encodes characters above
   * U+FFFF differently from the file system, so a folder with such a character is reached through a
   * link.
   */
  static String spell(Path folder) {
    if (isPlain(folder)) {
      return folder.toString();
    }
    Path target = folder.toAbsolutePath();
    Path link =
        cache()
            .resolve("links")
            .resolve(UUID.nameUUIDFromBytes(target.toString().getBytes(UTF_8)).toString());
    String why = "the cache's path has one too";
    try {
      if (isPlain(link)) {
        Files.createDirectories(link.getParent());
        return Files.createSymbolicLink(link, target).toString();
      }
    } catch (IOException e) {
      if (Files.isSymbolicLink(link)) {
        return link.toString();
      }
      why = e.toString();
    }
    throw new DatabaseException(
        Reason.IO_FAILED,
        "RocksDB needs a link to %s, whose path has a character such as an emoji, and none can be made (%s); rename the folder, or set XDG_CACHE_HOME"
            .formatted(folder, why));
  }

  private static boolean isPlain(Path path) {
    return path.toString().codePoints().allMatch(Character::isBmpCodePoint);
  }

  private static long crc(Path file) throws IOException {
    CRC32 crc = new CRC32();
    byte[] chunk = new byte[1 << 16];
    try (InputStream in = Files.newInputStream(file)) {
      for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
        crc.update(chunk, 0, count);
      }
    }
    return crc.getValue();
  }

  private static Path cache() {
    String cache = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    return (cache.isEmpty() ? Path.of(home, ".cache") : Path.of(cache))
        .resolve("suffixd")
        .toAbsolutePath();
  }
}
