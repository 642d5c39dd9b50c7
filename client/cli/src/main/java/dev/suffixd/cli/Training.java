package dev.suffixd.cli;

import dev.suffixd.app.Server;
import dev.suffixd.app.ServerOptions;
import dev.suffixd.app.Settings;
import dev.suffixd.cli.command.Commands;
import dev.suffixd.cli.command.shell.Host;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * Runs the usual commands once, with and without a server. The launcher has the JVM archive the
 * classes that this loads, so that later starts need not parse and verify them.
 */
public final class Training {
  private Training() {}

  /** Takes an empty folder to work in. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Path data = folder.resolve("data");
    String text = Files.writeString(folder.resolve("a.txt"), "one needle\n").toString();
    String records =
        Files.writeString(folder.resolve("b.jsonl"), "{\"text\":\"needle\",\"k\":1}\n").toString();
    Host host =
        new Host(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            OutputStream.nullOutputStream(),
            true,
            false,
            Map.of("SUFFIXD_DATA", data.toString()),
            "suffixd");
    run(host, "--help");
    run(host, "add", "docs", text);
    run(host, "count", "docs", "needle");
    run(host, "locate", "docs", "needle", "--include", "*.txt");
    run(host, "documents", "docs", "--json");
    run(host, "extract", "docs", text);
    run(host, "info", "docs");
    try (Server server = Server.start(Settings.of(data), ServerOptions.on("127.0.0.1:0"))) {
      run(host, "add", "docs", records);
      run(host, "indexes");
      run(host, "locate", "docs", "needle", "--json", "--server", server.address());
    }
  }

  private static void run(Host host, String... arguments) {
    if (Commands.run(host, arguments) != 0) {
      throw new IllegalStateException("'" + String.join(" ", arguments) + "' failed");
    }
  }
}
