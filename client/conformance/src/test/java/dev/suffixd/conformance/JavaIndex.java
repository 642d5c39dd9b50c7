package dev.suffixd.conformance;

import dev.suffixd.client.ClusterInfo;
import dev.suffixd.client.Folder;
import dev.suffixd.client.IndexDetails;
import dev.suffixd.client.IndexInfo;
import dev.suffixd.client.PurgeOption;
import dev.suffixd.client.PurgeResult;
import dev.suffixd.client.Put;
import dev.suffixd.client.PutMode;
import dev.suffixd.client.Retention;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.Tagged;
import dev.suffixd.client.Upkeep;
import dev.suffixd.client.VersionInfo;
import dev.suffixd.client.Write;
import dev.suffixd.client.WriteOptions;
import dev.suffixd.client.WriteResult;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** The Java driver's operations of the Index service. */
record JavaIndex(SuffixdClient client, JavaFields op, String index) {
  JavaAnswer answer() throws IOException {
    Upkeep upkeep = client.upkeep(index);
    Long writes = op.has("keep_writes") ? op.number("keep_writes") : null;
    Duration time = op.has("keep_for") ? Duration.ofSeconds(op.number("keep_for")) : null;
    return switch (op.text("op")) {
      case "CreateIndex" -> named(client.createIndex(index, op.settings("settings")));
      case "GetIndex" -> {
        IndexDetails details = client.getIndex(index);
        yield version(details.version())
            .and("name", details.name())
            .and("alphabet", details.settings().alphabet())
            .and("layout", details.settings().layout())
            .and("text", details.settings().text())
            .and("search", details.settings().search())
            .and("tree_sampling", details.settings().treeSampling())
            .and(
                "shard_list",
                details.shards().stream()
                    .map(shard -> JavaAnswer.of("bytes", shard.bytes()))
                    .toList());
      }
      case "ListIndexes" -> JavaAnswer.results(client.listIndexes(), JavaIndex::named);
      case "DescribeCluster" -> {
        ClusterInfo cluster = client.describeCluster();
        List<JavaAnswer> shards =
            cluster.shards().stream().map(shard -> JavaAnswer.of("bytes", shard.bytes())).toList();
        yield JavaAnswer.results(cluster.nodes(), node -> JavaAnswer.of("live", node.live()))
            .and("shard_list", shards);
      }
      case "DeleteIndex" -> {
        client.deleteIndex(index, op.flag("force"));
        yield new JavaAnswer();
      }
      case "Write" -> write();
      case "ListFolders" -> JavaAnswer.results(client.folders(index), JavaIndex::folder);
      case "ListVersions" -> JavaAnswer.results(client.listVersions(index), JavaIndex::version);
      case "SetTag" -> {
        Tagged tagged = upkeep.moveTag(op.text("tag"));
        yield version(tagged.version()).and("previous_version", tagged.previousVersion().orElse(0));
      }
      case "DeleteTag" -> JavaAnswer.of("version", upkeep.deleteTag(op.text("tag")));
      case "Restore" -> version(upkeep.restore());
      case "Merge" -> version(upkeep.merge());
      case "GetRetention" -> retention(upkeep.retention());
      case "SetRetention" -> retention(upkeep.setRetention(writes, time, op.flag("reset")));
      case "Prune" -> JavaAnswer.of("versions", upkeep.prune(writes, time).versions());
      case "Purge" -> {
        List<String> documents = op.texts("documents");
        PurgeResult purged =
            op.flag("force") ? upkeep.purge(documents, PurgeOption.FORCE) : upkeep.purge(documents);
        yield JavaAnswer.of("removed", purged.removed())
            .and("tags", purged.tags())
            .and("holders", purged.holders());
      }
      case "Verify" -> JavaAnswer.of("files", upkeep.verify(op.flag("deep"), _ -> {}).files());
      case "Export" -> {
        try (OutputStream archive = Files.newOutputStream(Path.of(op.text("file")))) {
          yield JavaAnswer.of("version", upkeep.exportArchive(archive));
        }
      }
      case "Import" -> {
        try (InputStream archive = Files.newInputStream(Path.of(op.text("file")))) {
          yield named(upkeep.importArchive(archive));
        }
      }
      default -> throw new IllegalArgumentException("unknown operation " + op.text("op"));
    };
  }

  private JavaAnswer write() {
    WriteOptions options = WriteOptions.DEFAULT.withRequestId(op.text("request_id"));
    options = op.has("create") ? options.withCreate(op.settings("create")) : options;
    options =
        op.has("expected_version")
            ? options.withExpectedVersion(op.number("expected_version"))
            : options;
    WriteResult result =
        client.write(
            index, options, write -> op.objects("changes").forEach(change -> apply(change, write)));
    return JavaAnswer.of("version", result.version())
        .and("added", result.added())
        .and("replaced", result.replaced())
        .and("unchanged", result.unchanged())
        .and("removed", result.removed());
  }

  private static void apply(JavaFields change, Write write) {
    JavaFields fields = change.object(change.kind());
    String name = fields.text("name");
    if (change.has("put")) {
      Put put =
          Put.named(name).withSource(fields.text("source")).withMetadata(fields.text("metadata"));
      write.put(put.withMode(fields.constant("mode", PutMode.ADD)), fields.symbols("content"));
    } else if (change.has("remember")) {
      write.remember(
          new Folder(
              fields.text("path"),
              fields.text("prefix"),
              fields.text("format"),
              fields.text("options"),
              fields.text("metadata")));
    } else if (change.has("delete_where")) {
      write.deleteWhere(fields.asFilter());
    } else if (change.has("forget")) {
      write.forget(fields.text("path"));
    } else if (fields.flag("missing_ok")) {
      write.deleteIfExists(name);
    } else {
      write.delete(name);
    }
  }

  private static JavaAnswer folder(Folder folder) {
    return JavaAnswer.of("path", folder.path())
        .and("prefix", folder.prefix())
        .and("format", folder.format())
        .and("options", folder.options())
        .and("metadata", folder.metadata());
  }

  private static JavaAnswer retention(Retention held) {
    return JavaAnswer.of("keep_writes", held.keepWrites())
        .and("keep_for", held.keepFor().toSeconds());
  }

  private static JavaAnswer named(IndexInfo index) {
    return JavaAnswer.of("name", index.name());
  }

  private static JavaAnswer version(VersionInfo version) {
    return JavaAnswer.of("version", version.version())
        .and("documents", version.documents())
        .and("symbols", version.symbols())
        .and("shards", version.shards())
        .and("tags", version.tags());
  }
}
