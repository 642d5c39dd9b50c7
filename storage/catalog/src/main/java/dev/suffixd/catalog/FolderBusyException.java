package dev.suffixd.catalog;

import java.nio.file.Path;

/** Another writer, in this process or another, has the data folder open. */
public final class FolderBusyException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Names the folder. */
  public FolderBusyException(Path folder) {
    super("another suffixd is writing to " + folder + "; wait for it, or use another data folder");
  }
}
