package dev.suffixd.cli.command.flags;

import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.command.shell.Host;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.client.ConnectOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The credentials that a command sends to a server, and the certificates that it trusts. An option
 * overrides its environment variable.
 */
final class CredentialFlags {
  @Option(
      names = "--tls",
      order = Subcommand.SHARED + 8,
      description = "Use TLS with the usual authorities. Default: SUFFIXD_TLS.")
  boolean tls;

  @Option(
      names = "--tls-ca",
      order = Subcommand.SHARED + 8,
      paramLabel = "FILE",
      description = "Use TLS and trust this authority. Default: SUFFIXD_TLS_CA.")
  @Nullable String ca;

  @Option(
      names = "--tls-cert",
      order = Subcommand.SHARED + 8,
      paramLabel = "FILE",
      description = "A client certificate. Default: SUFFIXD_TLS_CERT.")
  @Nullable String certificate;

  @Option(
      names = "--tls-key",
      order = Subcommand.SHARED + 8,
      paramLabel = "FILE",
      description = "Its key. Default: SUFFIXD_TLS_KEY.")
  @Nullable String key;

  @Option(
      names = "--token-file",
      order = Subcommand.SHARED + 9,
      paramLabel = "FILE",
      description = "A file with the token. Default: the token in SUFFIXD_TOKEN.")
  @Nullable String tokenFile;

  /** Tells whether any of these options was typed. They make sense only with a server. */
  boolean isGiven() {
    return tls || ca != null || certificate != null || key != null || tokenFile != null;
  }

  ConnectOptions options(Host host) {
    ConnectOptions options = ConnectOptions.DEFAULT;
    Path trusted = file(ca, "--tls-ca", host);
    Path chain = file(certificate, "--tls-cert", host);
    Path secret = file(key, "--tls-key", host);
    if ((chain == null) != (secret == null)) {
      throw new CommandException(
          "a client certificate needs both --tls-cert and --tls-key; give the other too");
    }
    String always = Objects.requireNonNullElse(host.variable("SUFFIXD_TLS"), "false");
    if (!always.matches("true|false")) {
      throw new CommandException("SUFFIXD_TLS is '" + always + "'; set it to true or false");
    }
    options = tls || always.equals("true") ? options.withTls() : options;
    options = trusted == null ? options : options.withCa(trusted);
    options = chain == null || secret == null ? options : options.withCertificate(chain, secret);
    String token = token(host);
    return token == null ? options : options.withToken(token);
  }

  private @Nullable String token(Host host) {
    if (tokenFile == null) {
      return host.variable("SUFFIXD_TOKEN");
    }
    try {
      return Files.readString(Path.of(tokenFile)).replace("\uFEFF", "");
    } catch (IOException e) {
      throw unreadable("--token-file", tokenFile);
    }
  }

  private static @Nullable Path file(@Nullable String typed, String option, Host host) {
    String variable = Host.variableOf(option);
    String name = typed != null ? typed : host.variable(variable);
    if (name != null && !Files.isReadable(Path.of(name))) {
      throw unreadable(typed != null ? option : variable, name);
    }
    return name == null ? null : Path.of(name);
  }

  private static CommandException unreadable(String origin, String name) {
    return new CommandException(
        origin + ": cannot read " + name + "; check the path and its permissions");
  }
}
