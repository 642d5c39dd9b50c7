package dev.suffixd.cli.command.shell;

import dev.suffixd.cli.output.Amounts;
import dev.suffixd.cli.output.JsonOutput;
import dev.suffixd.cli.output.Output;
import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.VersionInfo;

/** The JSON fields of indexes and versions, the same in every command. */
public final class Descriptions {
  private Descriptions() {}

  public static JsonOutput index(
      Output out, String name, IndexSettings settings, VersionInfo version) {
    JsonOutput json =
        out.json()
            .field("index", name)
            .field("alphabet", Values.spelling(settings.alphabet()))
            .field("layout", Values.spelling(settings.layout()))
            .field("tree", Values.spelling(settings.tree()))
            .field("lcp", Values.spelling(settings.lcp()))
            .field("text", Values.spelling(settings.text()))
            .field("search", Values.spelling(settings.search()))
            .field("document_listing", settings.documentListing());
    if (!settings.delimiters().isEmpty()) {
      json.field("delimiters", settings.delimiters());
    }
    if (settings.replicas() > 0) {
      json.field("replicas", settings.replicas());
    }
    if (settings.blockSize() > 0) {
      json.field("block_size", settings.blockSize());
    }
    if (settings.treeSampling() > 0) {
      json.field("tree_sampling", settings.treeSampling());
    }
    return version(json, version);
  }

  public static JsonOutput version(JsonOutput json, VersionInfo version) {
    return json.field("version", version.version())
        .field("create_time", version.createTime().toString())
        .field("documents", version.documents())
        .field("symbols", version.symbols())
        .field("bytes", version.bytes())
        .field("shards", version.shards())
        .field("cause", Values.spelling(version.cause()))
        .field("tags", version.tags());
  }

  /** Prints the version that a command has made. */
  public static void print(Output out, boolean json, String index, VersionInfo version) {
    if (json) {
      version(out.json().field("index", index), version).end();
    } else {
      out.print(
              "%s@%d: %s in %s, %s"
                  .formatted(
                      index,
                      version.version(),
                      Amounts.of(version.documents(), "document"),
                      Amounts.of(version.shards(), "shard"),
                      Amounts.bytes(version.bytes())))
          .endLine();
    }
  }
}
