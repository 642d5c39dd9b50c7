package dev.suffixd.rpc;

import com.google.protobuf.Timestamp;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.IndexSettings;
import dev.suffixd.catalog.ShardEntry;
import dev.suffixd.catalog.Version;
import dev.suffixd.catalog.WriteResult;
import dev.suffixd.engine.Searcher;
import dev.suffixd.v1.GetIndexResponse;
import dev.suffixd.v1.IndexInfo;
import dev.suffixd.v1.ShardInfo;
import dev.suffixd.v1.StructureInfo;
import dev.suffixd.v1.VersionInfo;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes what the catalog knows as messages. */
final class IndexMessages {
  private IndexMessages() {}

  static IndexInfo index(Index index, Version version) {
    IndexSettings settings = index.settings();
    return IndexInfo.newBuilder()
        .setName(index.name())
        .setSettings(
            dev.suffixd.v1.IndexSettings.newBuilder()
                .setAlphabet(
                    dev.suffixd.v1.Alphabet.valueOf("ALPHABET_" + settings.alphabet().name()))
                .setLayout(dev.suffixd.v1.Layout.valueOf("LAYOUT_" + settings.layout().name())))
        .setVersion(version(version))
        .build();
  }

  static VersionInfo version(Version version) {
    Instant created = version.created();
    return VersionInfo.newBuilder()
        .setVersion(version.number())
        .setCreateTime(
            Timestamp.newBuilder().setSeconds(created.getEpochSecond()).setNanos(created.getNano()))
        .setDocuments(version.documents())
        .setSymbols(version.symbols())
        .setBytes(version.bytes())
        .setShards(version.shards().size())
        .build();
  }

  static GetIndexResponse details(Searcher searcher) {
    GetIndexResponse.Builder response =
        GetIndexResponse.newBuilder().setIndex(index(searcher.index(), searcher.version()));
    Map<String, Long> total = new LinkedHashMap<>();
    List<ShardEntry> shards = searcher.version().shards();
    for (int i = 0; i < shards.size(); i++) {
      ShardEntry shard = shards.get(i);
      Map<String, Long> structures = new LinkedHashMap<>(searcher.structures(i));
      if (shard.deletions() != null) {
        structures.put("deletions", shard.deletions().bytes());
      }
      structures.forEach((name, bytes) -> total.merge(name, bytes, Long::sum));
      response.addShards(
          ShardInfo.newBuilder()
              .setId(shard.file().id().toString())
              .setDocuments(shard.documents())
              .setDeletedDocuments(shard.size().documents() - shard.documents())
              .setSymbols(shard.symbols())
              .setBytes(shard.bytes())
              .addAllStructures(structures(structures)));
    }
    return response.addAllStructures(structures(total)).build();
  }

  private static List<StructureInfo> structures(Map<String, Long> bytes) {
    return bytes.entrySet().stream()
        .map(entry ->
            StructureInfo.newBuilder().setName(entry.getKey()).setBytes(entry.getValue()).build())
        .toList();
  }

  static dev.suffixd.v1.WriteResult result(WriteResult result) {
    return dev.suffixd.v1.WriteResult.newBuilder()
        .setVersion(result.version())
        .setAdded(result.added())
        .setReplaced(result.replaced())
        .setUnchanged(result.unchanged())
        .setRemoved(result.removed())
        .build();
  }
}
