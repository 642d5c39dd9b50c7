package dev.suffixd.cli.command.flags;

import dev.suffixd.app.Settings;
import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Host;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.cli.command.shell.Values.Size;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The data folder, and the memory for queries on it. */
public final class FolderFlags {
  @Option(
      names = "--data",
      order = Subcommand.SHARED + 2,
      paramLabel = "DIR",
      description =
          "The folder that holds the indexes. Default: SUFFIXD_DATA, or suffixd in the user's data"
              + " folder.")
  public @Nullable String data;

  @Option(
      names = "--query-memory",
      order = Subcommand.SHARED + 3,
      paramLabel = "SIZE",
      description = "The memory that this process's queries share, such as 512M.")
  Size queryMemory = Size.AUTOMATIC;

  public Path path(Host host) {
    if (data != null && data.isEmpty()) {
      throw new CommandException("--data is empty; give a folder");
    }
    String given = data != null ? data : host.variable("SUFFIXD_DATA");
    return given != null ? Path.of(given) : userData(host).resolve("suffixd");
  }

  public Settings settings(Console console) {
    return Settings.of(path(console.host()))
        .withQueryMemory(queryMemory.amount())
        .withNotes(console.err()::note);
  }

  private static Path userData(Host host) {
    String xdg = host.variable("XDG_DATA_HOME");
    if (xdg != null && Path.of(xdg).isAbsolute()) {
      return Path.of(xdg);
    }
    String home =
        Objects.requireNonNullElse(host.variable("HOME"), System.getProperty("user.home"));
    boolean mac = System.getProperty("os.name").startsWith("Mac");
    return Path.of(home, mac ? "Library/Application Support" : ".local/share");
  }
}
