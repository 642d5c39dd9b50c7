package dev.suffixd.cli.command;

import dev.suffixd.app.Server;
import dev.suffixd.app.Settings;
import dev.suffixd.cli.output.Escape;
import dev.suffixd.cli.output.JsonLine;
import dev.suffixd.cli.output.Output;
import dev.suffixd.cli.output.Style;
import dev.suffixd.client.Reason;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.SuffixdException;
import dev.suffixd.client.WriteOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "serve",
    description = {
      "Serve a data folder's indexes over gRPC, until Ctrl-C.",
      "Other commands on that folder go through this server while it runs."
    },
    footer = {"  suffixd serve .", "  suffixd serve --data /srv/suffixd --listen 127.0.0.1:9000"})
final class ServeCommand extends Subcommand {
  @Parameters(
      paramLabel = "PATH",
      description = "A file or folder to add first, as an index named after it.")
  List<String> paths = new ArrayList<>();

  @Option(
      names = "--listen",
      order = 1,
      paramLabel = "HOST:PORT",
      description = "Where to listen. Port 0 picks a free one. Default: ${DEFAULT-VALUE}.")
  String listen = "127.0.0.1:7979";

  @Option(
      names = "--insecure",
      order = 2,
      description =
          "Allow an address other than loopback. Whoever reaches it can read, change and delete"
              + " every index.")
  boolean insecure;

  @Mixin final InputFlags input = new InputFlags();
  @Mixin final FolderFlags folder = new FolderFlags();
  @Mixin final BuildFlags build = new BuildFlags();

  @Override
  int run(Console console) throws IOException {
    Settings settings = build.apply(folder.settings(console));
    try (Server server = Server.start(settings, listen, insecure);
        SuffixdClient client = SuffixdClient.using(server.channel())) {
      Runtime.getRuntime().addShutdownHook(new Thread(server::close));
      Loader loader = new Loader(client, input, settings.data(), console, json);
      List<String> indexes = new ArrayList<>();
      for (String path : paths) {
        indexes.add(add(path, loader, console));
      }
      Optional<String> example =
          indexes.stream()
              .flatMap(index -> ExampleSearch.arguments(client, index).stream())
              .findFirst()
              .map(
                  search -> ExampleSearch.line(console.host().program(), search, server.address()));
      announce(server.address(), settings.data().toAbsolutePath(), example, console.out());
      server.awaitStop();
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
    }
    return SUCCESS;
  }

  /**
   * Adds a path and returns its index. Two checkouts of a project are named alike and hold the same
   * file names: the second gets an index of its own, such as {@code project-2}.
   */
  private String add(String path, Loader loader, Console console) throws IOException {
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

  private void announce(String address, Path data, Optional<String> example, Output out) {
    if (json) {
      JsonLine line = out.json().field("address", address).field("data", data.toString());
      example.ifPresent(search -> line.field("example", search));
      line.end();
    } else {
      out.print("Serving ").print(Escape.LINE, data.toString()).print(" on " + address).endLine();
      if (example.isPresent()) {
        out.print("Try, in another terminal:").endLine();
        out.print("  ").style(Style.STRONG).print(Escape.LINE, example.get()).plain().endLine();
      }
    }
    out.flush();
  }
}
