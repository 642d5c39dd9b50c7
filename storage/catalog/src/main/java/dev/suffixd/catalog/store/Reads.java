package dev.suffixd.catalog.store;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.system.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Records when superseded versions were last read, as the times of empty files. So the record
 * survives a restart, and commands that open the folder read-only can update it.
 */
public final class Reads {
  private final Path folder;
  private final InstantSource clock;
  private volatile @Nullable Noted latest;

  private record Noted(Path file, long second) {}

  /** Keeps the record in a data folder. */
  public Reads(DataFolder data, InstantSource clock) {
    this.folder = data.reads();
    this.clock = clock;
  }

  /**
   * Records a read, and returns whether that succeeded. A query must also work on a full or
   * read-only disk.
   */
  public boolean note(IndexVersion read) {
    Instant now = clock.instant();
    Noted noted =
        new Noted(
            folder.resolve(read.index().id() + "_" + read.version().number()),
            now.getEpochSecond());
    try {
      if (!noted.equals(latest)) {
        PrivateFiles.open(noted.file(), StandardOpenOption.CREATE, StandardOpenOption.WRITE)
            .close();
        Files.setLastModifiedTime(noted.file(), FileTime.from(now));
        latest = noted;
      }
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Returns the time of the last read of each version that has one. */
  public Map<Long, Instant> of(Index index) {
    Map<Long, Instant> times = new HashMap<>();
    visit(index, (number, file) -> times.put(number, Files.getLastModifiedTime(file).toInstant()));
    return times;
  }

  /** Forgets the versions that pass a test. */
  public void forget(Index index, LongPredicate gone) {
    visit(
        index,
        (number, file) -> {
          if (gone.test(number)) {
            Files.deleteIfExists(file);
          }
        });
  }

  private interface Visitor {
    void visit(long number, Path file) throws IOException;
  }

  private void visit(Index index, Visitor visitor) {
    Pattern own = Pattern.compile(index.id() + "_([0-9]{1,18})");
    try {
      for (Path file : DataFolder.list(folder)) {
        Matcher name = own.matcher(String.valueOf(file.getFileName()));
        if (name.matches()) {
          visitor.visit(Long.parseLong(name.group(1)), file);
        }
      }
    } catch (IOException e) {
      throw DatabaseException.of("use " + folder, e);
    }
  }
}
