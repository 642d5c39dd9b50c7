package dev.suffixd.cli.command.shell;

/** The values of {@code --color}. */
public enum ColorMode {
  AUTO,
  ALWAYS,
  NEVER;

  public boolean colors(Host host, boolean terminal) {
    return switch (this) {
      case AUTO -> terminal && host.takesEscapes() && host.variable("NO_COLOR") == null;
      case ALWAYS -> true;
      case NEVER -> false;
    };
  }
}
