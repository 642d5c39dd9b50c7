package dev.suffixd.cli.command.serve;

import dev.suffixd.app.CommandRequest;
import dev.suffixd.app.CommandRunner;
import dev.suffixd.app.InstalledBuild;
import dev.suffixd.app.Launcher;
import dev.suffixd.cli.command.shell.Host;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.cli.command.shell.UserSystem;
import io.grpc.Channel;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.function.ToIntBiFunction;
import org.jspecify.annotations.Nullable;

/** Runs a launcher's command line in the server, with the code that its own JVM would run. */
record ServedCommands(InstalledBuild build, ToIntBiFunction<Host, String[]> commands)
    implements CommandRunner {

  /** Returns null unless this process was started from one jar, as a launcher starts it. */
  static @Nullable ServedCommands ofThisJar(ToIntBiFunction<Host, String[]> commands)
      throws IOException {
    Path classPath = Path.of(System.getProperty("java.class.path"));
    return Files.isRegularFile(classPath)
        ? new ServedCommands(new InstalledBuild(classPath), commands)
        : null;
  }

  @Override
  public OptionalInt run(CommandRequest request, Launcher launcher, Channel channel) {
    Host host =
        new Host(
            InputStream.nullInputStream(),
            launcher.out(),
            launcher.err(),
            request.outIsTerminal(),
            request.errIsTerminal(),
            request.environment(),
            "suffixd",
            new LauncherSystem(launcher),
            new Host.EnclosingServer(Path.of(request.folder()), channel));
    int status = commands.applyAsInt(host, request.arguments().toArray(String[]::new));
    return status == Subcommand.DECLINED ? OptionalInt.empty() : OptionalInt.of(status);
  }

  private record LauncherSystem(Launcher launcher) implements UserSystem {
    @Override
    public boolean isFile(String path) {
      return launcher.isFile(path);
    }

    @Override
    public String terminalSize() {
      return launcher.terminalSize();
    }
  }
}
