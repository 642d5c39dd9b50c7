package dev.suffixd.cli.command.serve;

import dev.suffixd.app.CommandRunner;
import dev.suffixd.app.Server;
import dev.suffixd.app.Settings;
import dev.suffixd.cli.command.flags.InputFlags;
import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.command.shell.ConfiguredCommand;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Host;
import dev.suffixd.cli.command.write.Loader;
import dev.suffixd.cli.output.Escape;
import dev.suffixd.cli.output.JsonOutput;
import dev.suffixd.cli.output.Output;
import dev.suffixd.cli.output.Style;
import dev.suffixd.client.Reason;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.SuffixdException;
import dev.suffixd.client.WriteOptions;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntBiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The command {@code serve}. */
@Command(
    name = "serve",
    description = {
      "Serve a data folder's indexes over gRPC and HTTP, until Ctrl-C.",
      "Other commands on that folder go through this server while it runs."
    },
    footer = {
      "  suffixd serve .",
      "  suffixd serve --data /srv/suffixd --listen 127.0.0.1:9000",
      "  suffixd serve --listen 0.0.0.0:7979 --tokens tokens \\",
      "    --tls-cert c.pem --tls-key k.pem",
      "  suffixd serve --zookeeper zk1:2181 --deep-store s3://corpus/suffixd",
      "  suffixd serve --config /etc/suffixd/suffixd.toml"
    })
public final class ServeCommand extends ConfiguredCommand {
  @Parameters(
      paramLabel = "PATH",
      description = "A file or folder to sync first, into an index named after it.")
  List<String> paths = new ArrayList<>();

  @Mixin final ServerFlags flags = new ServerFlags();
  @Mixin final InputFlags input = new InputFlags();

  /** Runs a command line. The class that parses command lines sets it. */
  public @Nullable ToIntBiFunction<Host, String[]> commands;

  @Override
  public int run(Console console) throws IOException {
    Settings settings = input.limits.apply(flags.settings(console));
    CommandRunner runner = ServedCommands.ofThisJar(Objects.requireNonNull(commands));
    try (Server server = Server.prepare(settings, flags.options(console), runner)) {
      for (String variable : strayVariables) {
        server.note(variable + " is no setting, and is ignored");
      }
      Thread onSignal = new Thread(() -> exit(server));
      Runtime.getRuntime().addShutdownHook(onSignal);
      try {
        serve(server, settings.data(), console);
      } finally {
        forget(onSignal);
      }
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
    }
    return SUCCESS;
  }

  /**
   * By default a JVM that gets a signal exits with a status that supervisors treat as a failure.
   */
  private static void exit(Server server) {
    try {
      server.closeBeforeExit();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      Runtime.getRuntime().halt(SUCCESS);
    }
  }

  private static boolean forget(Thread hook) {
    try {
      return Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException running) {
      return false;
    }
  }

  private void serve(Server server, Path data, Console console)
      throws IOException, InterruptedException {
    try (SuffixdClient client = SuffixdClient.using(server.channel())) {
      input.sync = true;
      Loader loader = new Loader(client, input, data, console, json);
      List<String> indexes = new ArrayList<>();
      for (String path : paths) {
        indexes.add(add(path, loader, console));
      }
      // With TLS or tokens, the example reaches the server through its folder, which needs no
      // credentials.
      List<String> target =
          flags.certificate != null || flags.tokens != null
              ? List.of("--data", data.toAbsolutePath().toString())
              : List.of("--server", server.address());
      Optional<String> example =
          indexes.stream()
              .flatMap(index -> ExampleSearch.arguments(client, index).stream())
              .findFirst()
              .map(search -> ExampleSearch.line(console.host().program(), search, target));
      server.ready();
      announce(server, data.toAbsolutePath(), example, console.out());
      server.awaitStop();
    }
  }

  /**
   * Adds a path and returns its index. Two checkouts of a project have the same name and the same
   * file names, so the second gets its own index, such as {@code project-2}.
   */
  private String add(String path, Loader loader, Console console) throws IOException {
    // If a disk is not mounted when the server starts, its index must not be emptied.
    if (!path.equals("-") && !new File(path).exists()) {
      throw new CommandException(path + ": no such file or folder; check the path");
    }
    String name = IndexNames.after(path);
    for (int attempt = 1; ; attempt++) {
      String index = attempt == 1 ? name : name + "-" + attempt;
      try {
        loader.load(index, List.of(path), WriteOptions.DEFAULT);
        return index;
      } catch (CommandException e) {
        if (!(e.getCause() instanceof SuffixdException refusal)
            || refusal.reason() != Reason.DOCUMENT_EXISTS
            || !canReadAgain(path)) {
          throw e;
        }
        console.note("The index " + index + " has these names from elsewhere; taking another");
      }
    }
  }

  private static boolean canReadAgain(String path) {
    return !path.equals("-")
        && (Files.isDirectory(Path.of(path)) || Files.isRegularFile(Path.of(path)));
  }

  private void announce(Server server, Path data, Optional<String> example, Output out) {
    String address = server.address();
    if (json) {
      JsonOutput line = out.json().field("address", address).field("data", data.toString());
      server.url().ifPresent(url -> line.field("http", url));
      example.ifPresent(search -> line.field("example", search));
      line.end();
    } else {
      out.print("Serving ").print(Escape.LINE, data.toString()).print(" on " + address);
      server.url().ifPresent(url -> out.print(", and its console at " + url + "/"));
      out.endLine();
      if (example.isPresent()) {
        out.print("Try, in another terminal:").endLine();
        out.print("  ").style(Style.STRONG).print(Escape.LINE, example.get()).plain().endLine();
      }
    }
    out.flush();
  }
}
