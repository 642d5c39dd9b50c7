package dev.suffixd.cli.command.flags;

import dev.suffixd.client.WriteOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Makes a write conditional, or safe to retry. */
public final class WriteFlags {
  @Option(
      names = "--expected-version",
      order = 35,
      paramLabel = "N",
      description = "Change nothing unless the index is at this version. Merges do not count.")
  @Nullable Long expectedVersion;

  @Option(
      names = "--request-id",
      order = 36,
      paramLabel = "ID",
      description = "Apply this change only once, however often it is run in 24 hours.")
  String requestId = "";

  public boolean isSet() {
    return expectedVersion != null || !requestId.isEmpty();
  }

  public WriteOptions options() {
    WriteOptions options = WriteOptions.DEFAULT.withRequestId(requestId);
    return expectedVersion == null ? options : options.withExpectedVersion(expectedVersion);
  }
}
