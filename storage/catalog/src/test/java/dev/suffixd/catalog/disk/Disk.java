package dev.suffixd.catalog.disk;

import java.io.IOException;
import java.nio.file.Path;

/** Hears of each change to a file system before it is made, and may refuse it. */
public interface Disk {
  /** The kinds of change. */
  enum Kind {
    MAKE_FOLDER,
    MAKE_FILE,
    WRITE,
    MOVE,
    DELETE,
    SYNC_FILE,
    SYNC_FOLDER
  }

  /** One change, to real paths. Only a move has a target other than its path. */
  record Change(Kind kind, Path path, Path target) {}

  /** The change itself. */
  interface Action<T> {
    T run() throws IOException;
  }

  /** Makes a change by running its action, or throws. */
  <T> T change(Change change, Action<T> action) throws IOException;

  /** Returns a path to the same place, through which all changes come to this disk. */
  default Path watch(Path real) {
    return new WatchedFileSystem(this).wrap(real);
  }
}
