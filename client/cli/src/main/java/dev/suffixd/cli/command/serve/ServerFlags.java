package dev.suffixd.cli.command.serve;

import dev.suffixd.app.Security;
import dev.suffixd.app.ServerOptions;
import dev.suffixd.app.Settings;
import dev.suffixd.cli.command.flags.DocumentLimitFlags;
import dev.suffixd.cli.command.flags.FolderFlags;
import dev.suffixd.cli.command.flags.WriterFlags;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Values.Interval;
import dev.suffixd.cli.input.upload.UploadReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * How a server runs. With {@link DocumentLimitFlags}, these are the keys of a {@link
 * Configuration}.
 */
final class ServerFlags {
  private static final String USUAL_HTTP = "127.0.0.1:7980";

  @Option(
      names = "--listen",
      order = 1,
      paramLabel = "HOST:PORT",
      description = "Where to serve gRPC. Port 0 picks a free one. Default: ${DEFAULT-VALUE}.")
  String listen = "127.0.0.1:7979";

  @Option(
      names = "--http",
      order = 2,
      paramLabel = "HOST:PORT",
      description =
          "Where to serve the console, JSON and metrics; or off. Default: "
              + USUAL_HTTP
              + ", or a free port if that is taken.")
  @Nullable String http;

  @Option(
      names = "--tls-cert",
      order = 4,
      paramLabel = "FILE",
      description = "The server's certificate chain in PEM, which switches TLS on.")
  @Nullable Path certificate;

  @Option(
      names = "--tls-key",
      order = 5,
      paramLabel = "FILE",
      description = "Its private key in PEM.")
  @Nullable Path key;

  @Option(
      names = "--tls-client-ca",
      order = 6,
      paramLabel = "FILE",
      description = "Require a client certificate from one of these authorities.")
  @Nullable Path clientCa;

  @Option(
      names = "--tokens",
      order = 7,
      paramLabel = "FILE",
      description = "Require one of the tokens that 'suffixd token create' put in this file.")
  @Nullable Path tokens;

  @Option(
      names = "--allow-host",
      order = 8,
      paramLabel = "NAME",
      split = ",",
      description =
          "A name by which the HTTP port is reached, beside the certificate's. Repeatable.")
  List<String> hosts = new ArrayList<>();

  @Option(
      names = "--insecure",
      order = 9,
      description =
          "Allow an address other than loopback without TLS or tokens. With no tokens, let in"
              + " everyone, to read, change and delete every index. Default: only you and root.")
  boolean insecure;

  @Option(
      names = "--drain-timeout",
      order = 10,
      paramLabel = "TIME",
      description = "How long calls may go on after SIGTERM or Ctrl-C. Default: 10s.")
  Duration drain = ServerOptions.on(listen).drain();

  @Option(
      names = "--scrub-every",
      order = 11,
      paramLabel = "TIME",
      description = "How often to reread every kept file and check it; or off. Default: 7d.")
  @Nullable Interval scrubEvery;

  @Mixin final ClusterFlags cluster = new ClusterFlags();
  @Mixin final CallLimitFlags limits = new CallLimitFlags();
  @Mixin final LogFlags log = new LogFlags();
  @Mixin final FolderFlags folder = new FolderFlags();
  @Mixin final WriterFlags writer = new WriterFlags();

  /** Returns the settings. Their notes go to the log. */
  Settings settings(Console console) {
    Settings settings =
        limits
            .apply(writer.apply(folder.settings(console)))
            .withKeep(writer.keepWrites, writer.keepFor)
            .withNotes(_ -> {});
    return scrubEvery == null ? settings : settings.withScrubEvery(scrubEvery.time());
  }

  ServerOptions options(Console console) {
    return new ServerOptions(
        listen,
        http == null ? USUAL_HTTP : http.equals("off") ? null : http,
        http == null,
        new Security(
            certificate,
            key,
            clientCa,
            tokens,
            hosts.stream().map(String::strip).toList(),
            insecure),
        log.logging(console),
        drain,
        cluster.clustering(),
        UploadReader.command());
  }
}
