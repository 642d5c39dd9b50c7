package dev.suffixd.catalog.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;

/**
 * A file's attributes at one moment. Any write to the file gives another stamp.
 *
 * @param attributes its inode, size, change time and modification time; none if it is missing
 */
public record FileStamp(Path file, Map<String, Object> attributes) {
  private static final String MODIFIED = "lastModifiedTime";
  private static final String ATTRIBUTES = "unix:ino,size,ctime," + MODIFIED;

  /** Linux takes file times from a clock that moves at least every 10 ms. */
  private static final Duration TICK = Duration.ofMillis(11);

  /** The coarsest step of times that a file system stores. */
  private static final Duration COARSEST = Duration.ofSeconds(2);

  /** Returns a file's stamp now. Take it before checking the file. */
  public static FileStamp of(Path file) throws IOException {
    try {
      return new FileStamp(file, Files.readAttributes(file, ATTRIBUTES));
    } catch (NoSuchFileException e) {
      return new FileStamp(file, Map.of());
    }
  }

  /** Backdates a new file, so that even a write in the same clock tick changes its stamp. */
  static void backdate(Path file) throws IOException {
    Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(COARSEST)));
  }

  /** Waits until a further write would get another time than the file's last. */
  void awaitNextTick() {
    if (attributes.get(MODIFIED) instanceof FileTime modified) {
      Instant end = modified.toInstant().plus(TICK);
      for (Duration left = Duration.between(Instant.now(), end);
          left.isPositive() && left.compareTo(TICK) <= 0;
          left = Duration.between(Instant.now(), end)) {
        LockSupport.parkNanos(left.toNanos());
      }
    }
  }

  /**
   * Tells whether the file has been changed or replaced since this stamp. A deleted file does not
   * count as changed, since whoever has it open still reads the same bytes.
   */
  public boolean isStale() {
    try {
      Map<String, Object> now = of(file).attributes;
      return !now.isEmpty() && !now.equals(attributes);
    } catch (IOException e) {
      return true;
    }
  }
}
