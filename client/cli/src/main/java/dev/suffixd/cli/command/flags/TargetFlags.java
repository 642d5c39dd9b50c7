package dev.suffixd.cli.command.flags;

import dev.suffixd.app.FolderConnection;
import dev.suffixd.app.Settings;
import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Host;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.client.SuffixdClient;
import java.nio.file.Files;
import java.time.Duration;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Where the indexes are: at a server or in a data folder. An option overrides its environment
 * variable.
 */
public final class TargetFlags {
  /**
   * A folder's server has a new id after each start, so only a stream that the running server has
   * reset can be resumed.
   */
  private static final Duration LOCAL_RESUME = Duration.ofSeconds(2);

  @Option(
      names = "--server",
      order = Subcommand.SHARED + 1,
      paramLabel = "HOST:PORT",
      description =
          "The server to ask in place of a data folder, or several nodes between commas. Default:"
              + " SUFFIXD_SERVER.")
  public @Nullable String server;

  @Mixin public final FolderFlags folder = new FolderFlags();
  @Mixin final CredentialFlags credentials = new CredentialFlags();

  /** A client, and the folder that it needs open. */
  public record Connection(SuffixdClient client, @Nullable FolderConnection folder)
      implements AutoCloseable {
    @Override
    public void close() {
      client.close();
      if (folder != null) {
        folder.close();
      }
    }
  }

  /** Returns whether the command runs in a server, and these options select that very server. */
  public boolean isEnclosingServer(Host host) {
    Host.EnclosingServer enclosing = host.server();
    return enclosing != null
        && address(host) == null
        && !credentials.isGiven()
        && folder.path(host).equals(enclosing.folder());
  }

  public Connection forReading(Console console) {
    Host.EnclosingServer enclosing = console.host().server();
    return enclosing != null
        ? new Connection(SuffixdClient.using(enclosing.channel()), null)
        : forReading(console, new BuildFlags());
  }

  public Connection forReading(Console console, BuildFlags build) {
    return connect(
        console,
        settings -> {
          if (folder.data != null && Files.notExists(settings.data())) {
            console.note("The data folder " + settings.data() + " does not exist");
          }
          return FolderConnection.forReading(build.apply(settings));
        });
  }

  /** Connects for reading, and checks the filter. */
  public Connection forSearching(Console console, IndexArgument index, FilterFlags filters) {
    Connection connection = forReading(console);
    try {
      filters.check(connection.client(), index.name, console);
      return connection;
    } catch (RuntimeException e) {
      connection.close();
      throw e;
    }
  }

  public Connection forWriting(Console console, WriterFlags writer) {
    return forWriting(console, writer.build::apply);
  }

  public Connection forWriting(Console console, UnaryOperator<Settings> adjust) {
    return connect(console, settings -> FolderConnection.forWriting(adjust.apply(settings)));
  }

  private @Nullable String address(Host host) {
    return server != null || folder.data != null ? server : host.variable("SUFFIXD_SERVER");
  }

  private Connection connect(Console console, Function<Settings, FolderConnection> open) {
    String address = address(console.host());
    if (address == null && credentials.isGiven()) {
      throw new CommandException(
          "TLS and tokens are for a server, and none is named; add --server HOST:PORT");
    }
    if (address == null) {
      FolderConnection local = open.apply(folder.settings(console));
      return new Connection(
          SuffixdClient.using(local.channel()).withResumeTimeout(LOCAL_RESUME), local);
    }
    try {
      return new Connection(
          SuffixdClient.connect(address, credentials.options(console.host())), null);
    } catch (IllegalArgumentException e) {
      throw new CommandException(
          "cannot connect to "
              + (server != null ? "--server: " : "SUFFIXD_SERVER: ")
              + e.getMessage(),
          e);
    }
  }
}
