package dev.suffixd.catalog.upkeep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.suffixd.catalog.system.PrivateFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * How far the scrub is. It is kept in a file of three lines, so that a server that is often
 * restarted still gets through all files.
 *
 * @param started when the latest pass began, in milliseconds since 1970
 * @param finished when a pass last ended; 0 if none has
 * @param after the name of the last file that a pass under way has checked, or else empty
 */
record ScrubState(long started, long finished, String after) {
  /** A missing or torn file means that a pass is due. */
  static ScrubState read(Path file) {
    try {
      List<String> lines = Files.readAllLines(file);
      return new ScrubState(
          Long.parseLong(lines.get(0)), Long.parseLong(lines.get(1)), lines.get(2));
    } catch (IOException | NumberFormatException | IndexOutOfBoundsException e) {
      return new ScrubState(0, 0, "");
    }
  }

  /** Tells whether it could. The scrub also runs on a full disk. */
  boolean write(Path file) {
    try (FileChannel out = PrivateFiles.open(file, CREATE, WRITE)) {
      out.truncate(out.write(UTF_8.encode(started + "\n" + finished + "\n" + after + "\n")));
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  Optional<Instant> lastFinished() {
    return finished == 0 ? Optional.empty() : Optional.of(Instant.ofEpochMilli(finished));
  }
}
