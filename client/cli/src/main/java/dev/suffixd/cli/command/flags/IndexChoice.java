package dev.suffixd.cli.command.flags;

import dev.suffixd.client.IndexInfo;
import dev.suffixd.client.SuffixdClient;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** One index, or all. */
public final class IndexChoice {
  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "INDEX",
      description = "The index. Default: every index.")
  @Nullable String name;

  public List<String> names(SuffixdClient client) {
    return name != null
        ? List.of(name)
        : client.listIndexes().stream().map(IndexInfo::name).toList();
  }
}
