package dev.suffixd.cli.command;

import dev.suffixd.app.Settings;
import dev.suffixd.cli.command.Values.Size;
import picocli.CommandLine.Option;

/** How this process builds shards. */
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

  Settings apply(Settings settings) {
    return settings.withBuildMemory(memory.amount()).withBuildThreads(threads);
  }
}
