package dev.suffixd.cli.command;

/** The values of {@code --color}. */
enum ColorMode {
  AUTO,
  ALWAYS,
  NEVER;

  boolean colors(Host host, boolean terminal) {
    return switch (this) {
      case AUTO -> terminal && host.takesEscapes() && host.variable("NO_COLOR") == null;
      case ALWAYS -> true;
      case NEVER -> false;
    };
  }
}
