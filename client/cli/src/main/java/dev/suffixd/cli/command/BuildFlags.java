package dev.suffixd.cli.command;

import dev.suffixd.app.Settings;
import dev.suffixd.cli.command.Values.Size;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How this process builds shards, and which versions it keeps. */
final class BuildFlags {
  @Option(
      names = "--build-memory",
      order = Subcommand.SHARED + 4,
      paramLabel = "SIZE",
      description = "The memory with which this process builds shards, such as 4G.")
  Size memory = Size.AUTOMATIC;

  @Option(
      names = "--build-threads",
      order = Subcommand.SHARED + 5,
      paramLabel = "N",
      description = "The threads with which this process builds shards.")
  int threads;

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
    return settings
        .withBuildMemory(memory.amount())
        .withBuildThreads(threads)
        .withKeep(
            Objects.requireNonNullElse(keepWrites, settings.keepWrites()),
            Objects.requireNonNullElse(keepFor, settings.keepFor()));
  }
}
