package dev.suffixd.cli.command.flags;

import dev.suffixd.app.Settings;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.SuffixdException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How a process that changes indexes builds shards, and which versions it keeps. */
public final class WriterFlags {
  @Mixin public final BuildFlags build = new BuildFlags();

  @Option(
      names = "--keep-writes",
      order = Subcommand.SHARED + 6,
      paramLabel = "N",
      description = "Keep the versions of the newest N writes. Default: as stored, or 10.")
  public @Nullable Long keepWrites;

  @Option(
      names = "--keep-for",
      order = Subcommand.SHARED + 7,
      paramLabel = "TIME",
      description =
          "Keep a version this long after it was superseded or read, such as 7d. Default: as"
              + " stored, or 1h.")
  public @Nullable Duration keepFor;

  /**
   * Stores the retention options, if any were given, as the index's retention. Call it before a
   * change, which may prune the index.
   */
  public void store(SuffixdClient client, String index) {
    if (keepWrites != null || keepFor != null) {
      client.upkeep(IndexArgument.named(index)).setRetention(keepWrites, keepFor, false);
    }
  }

  /** The same, for an index that may not exist yet. Returns false if it does not. */
  public boolean storeIfExists(SuffixdClient client, String index) {
    try {
      store(client, index);
      return true;
    } catch (SuffixdException.IndexNotFound _) {
      return false;
    }
  }

  public Settings apply(Settings settings) {
    return build.apply(settings);
  }
}
