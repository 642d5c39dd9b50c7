package dev.suffixd.cli.command.shell;

/**
 * What a search command may ask about the user's files and terminal. A command that runs in a
 * server gets the answers from its launcher.
 */
public interface UserSystem {
  /** Returns whether a path, relative to the user's working directory, names a regular file. */
  boolean isFile(String path);

  /** Returns what {@code stty size} prints for the user's terminal; empty if that fails. */
  String terminalSize();
}
