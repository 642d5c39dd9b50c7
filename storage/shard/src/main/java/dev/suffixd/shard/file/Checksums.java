package dev.suffixd.shard.file;

import dev.suffixd.succinct.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.UUID;

/** Checks a stored file in one pass over its bytes, which the caller reads in its own way. */
@Internal
public final class Checksums {
  private Checksums() {}

  /** Opens a file at its start. */
  public interface Source {
    /** Returns all its bytes. */
    InputStream open() throws IOException;
  }

  /**
   * Checks a shard, or else a file of deletions.
   *
   * @throws ShardFileException if the file is missing, damaged, or of another format
   */
  public static void check(Path file, UUID id, boolean isShard, Source source) throws IOException {
    Envelope.Kind kind = isShard ? Envelope.Kind.SHARD : Envelope.Kind.DELETIONS;
    try (Arena arena = Arena.ofConfined()) {
      Sections sections = Sections.map(file, kind, id, arena);
      try (InputStream bytes = source.open()) {
        sections.read(() -> sections.checkAll(bytes));
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
