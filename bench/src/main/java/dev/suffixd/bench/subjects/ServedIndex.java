package dev.suffixd.bench.subjects;

import dev.suffixd.app.Server;
import dev.suffixd.app.ServerOptions;
import dev.suffixd.app.Settings;
import dev.suffixd.bench.harness.Timed;
import dev.suffixd.cli.command.Commands;
import dev.suffixd.cli.command.shell.Host;
import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.Occurrence;
import dev.suffixd.client.Query;
import dev.suffixd.client.SuffixdClient;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** An index with the default settings, in a server on loopback, and a client of it. */
public final class ServedIndex implements AutoCloseable {
  static final String INDEX = "corpus";

  private final Server server;
  private final SuffixdClient client;

  /** Starts a server on an empty folder. */
  public ServedIndex(Path data) throws IOException {
    server = Server.start(Settings.of(data), ServerOptions.on("127.0.0.1:0"));
    client = SuffixdClient.connect(server.address());
  }

  /** Runs {@code add} on a file or a folder. */
  public void add(Path path) throws IOException {
    System.err.println("Adding " + path);
    Host host =
        new Host(
            InputStream.nullInputStream(),
            System.err,
            System.err,
            false,
            false,
            Map.of("SUFFIXD_SERVER", server.address()),
            "suffixd");
    // The path may lie in a checkout, whose ignore rules are not its own.
    if (Commands.run(host, "add", INDEX, path.toString(), "--no-ignore") != 0) {
      throw new IOException("suffixd add failed");
    }
  }

  public int shards() {
    return client.getIndex(INDEX).version().shards();
  }

  /** Reads every occurrence. */
  public Timed<List<Occurrence>> locate(Query query, LocateOptions options) {
    return Timed.of(() -> {
      try (Stream<Occurrence> hits = client.locate(INDEX, query, options).stream()) {
        return hits.toList();
      }
    });
  }

  @Override
  public void close() throws IOException {
    try (server) {
      client.close();
    }
  }
}
