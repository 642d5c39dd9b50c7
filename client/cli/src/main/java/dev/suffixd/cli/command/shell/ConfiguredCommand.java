package dev.suffixd.cli.command.shell;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command whose server settings may also come from a {@code Configuration}. */
public abstract class ConfiguredCommand extends Subcommand {
  @Option(
      names = "--config",
      order = 3,
      paramLabel = "FILE",
      description =
          "A TOML file of settings, named as serve's options. Default: SUFFIXD_CONFIG. An option"
              + " beats a variable such as SUFFIXD_TLS_CERT, and that beats the file.")
  public @Nullable String config;

  /** The variables that look like settings but match none. */
  public List<String> strayVariables = List.of();
}
