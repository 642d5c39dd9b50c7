package dev.suffixd.cli.command;

import dev.suffixd.app.Settings;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How a process that changes indexes builds shards, and which versions it keeps. */
final class WriterFlags {
  @Mixin final BuildFlags build = new BuildFlags();

  @Option(
      names = "--keep-writes",
      order = Subcommand.SHARED + 6,
      paramLabel = "N",
      description = "Keep the versions of the newest N writes. Default: 10.")
  @Nullable Long keepWrites;

  @Option(
      names = "--keep-for",
      order = Subcommand.SHARED + 7,
      paramLabel = "TIME",
      description =
          "Keep a version this long after it was superseded or read, such as 7d. Default: 1h.")
  @Nullable Duration keepFor;

  Settings apply(Settings settings) {
    return build
        .apply(settings)
        .withKeep(
            Objects.requireNonNullElse(keepWrites, settings.keepWrites()),
            Objects.requireNonNullElse(keepFor, settings.keepFor()));
  }
}
