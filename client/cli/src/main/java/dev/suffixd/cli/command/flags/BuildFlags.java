package dev.suffixd.cli.command.flags;

import dev.suffixd.app.Settings;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.cli.command.shell.Values.Size;
import picocli.CommandLine.Option;

/** How this process builds shards. */
public final class BuildFlags {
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

  public Settings apply(Settings settings) {
    return settings.withBuildMemory(memory.amount()).withBuildThreads(threads);
  }
}
