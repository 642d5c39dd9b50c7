package dev.suffixd.rpc.convert;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import com.google.protobuf.Timestamp;
import dev.suffixd.catalog.Catalog;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.IndexSettings;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.SourceFolder;
import dev.suffixd.catalog.Version;
import dev.suffixd.catalog.WriteResult;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.engine.Searcher;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.SearchMethod;
import dev.suffixd.shard.TextStorage;
import dev.suffixd.v1.Alphabet;
import dev.suffixd.v1.Cause;
import dev.suffixd.v1.Folder;
import dev.suffixd.v1.GetIndexResponse;
import dev.suffixd.v1.IndexInfo;
import dev.suffixd.v1.Layout;
import dev.suffixd.v1.Lcp;
import dev.suffixd.v1.ShardInfo;
import dev.suffixd.v1.StoredText;
import dev.suffixd.v1.StructureInfo;
import dev.suffixd.v1.TreeKind;
import dev.suffixd.v1.VersionInfo;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes what the catalog knows as messages. */
public final class IndexMessages {
  private IndexMessages() {}

  public static IndexInfo index(Catalog catalog, IndexVersion described) {
    Index index = described.index();
    IndexSettings settings = index.settings();
    return IndexInfo.newBuilder()
        .setName(index.name())
        .setSettings(
            dev.suffixd.v1.IndexSettings.newBuilder()
                .setAlphabet(alphabet(settings.alphabet()))
                .setLayout(layout(settings.format().layout()))
                .setTree(tree(settings.format().tree()))
                .setLcp(lcp(settings.format().lcp()))
                .setDelimiters(settings.format().delimiters().characters())
                .setBlockSize(settings.format().blockSize())
                .setDocumentListing(settings.format().listing())
                .setText(text(settings.format().text()))
                .setSearch(search(settings.format().search()))
                .setTreeSampling(settings.format().treeSampling())
                .setReplicas(settings.replicas()))
        .setVersion(version(catalog, described))
        .build();
  }

  public static VersionInfo version(Catalog catalog, IndexVersion described) {
    return version(described.version(), tags(catalog, described.index()));
  }

  public static VersionInfo version(Version version, Map<Long, List<String>> tags) {
    Instant created = version.created();
    return VersionInfo.newBuilder()
        .setVersion(version.number())
        .setCreateTime(
            Timestamp.newBuilder().setSeconds(created.getEpochSecond()).setNanos(created.getNano()))
        .setDocuments(version.documents())
        .setSymbols(version.symbols())
        .setBytes(version.bytes())
        .setShards(version.shards().size())
        .setCause(cause(version.cause()))
        .addAllTags(tags.getOrDefault(version.number(), List.of()))
        .build();
  }

  private static Alphabet alphabet(dev.suffixd.shard.Alphabet alphabet) {
    return switch (alphabet) {
      case BYTES -> Alphabet.ALPHABET_BYTES;
      case DNA -> Alphabet.ALPHABET_DNA;
      case PROTEIN -> Alphabet.ALPHABET_PROTEIN;
      case TOKENS -> Alphabet.ALPHABET_TOKENS;
    };
  }

  private static Layout layout(dev.suffixd.shard.Layout layout) {
    return switch (layout) {
      case BALANCED -> Layout.LAYOUT_BALANCED;
      case SMALL -> Layout.LAYOUT_SMALL;
      case FAST -> Layout.LAYOUT_FAST;
      case WORDS -> Layout.LAYOUT_WORDS;
      case SPARSE -> Layout.LAYOUT_SPARSE;
    };
  }

  private static TreeKind tree(dev.suffixd.shard.Tree tree) {
    return switch (tree) {
      case SUPER_CARTESIAN -> TreeKind.TREE_KIND_SUPER_CARTESIAN;
      case CHILD_TABLE -> TreeKind.TREE_KIND_CHILD_TABLE;
      case RMQ -> TreeKind.TREE_KIND_RMQ;
      case SADAKANE -> TreeKind.TREE_KIND_SADAKANE;
      case FULLY_COMPRESSED -> TreeKind.TREE_KIND_FULLY_COMPRESSED;
      case FULLY_COMPRESSED_SPARSE -> TreeKind.TREE_KIND_FULLY_COMPRESSED_SPARSE;
      case FULLY_COMPRESSED_BINARY -> TreeKind.TREE_KIND_FULLY_COMPRESSED_BINARY;
      case NONE -> TreeKind.TREE_KIND_NONE;
    };
  }

  private static Lcp lcp(dev.suffixd.shard.Lcp lcp) {
    return switch (lcp) {
      case COMPACT -> Lcp.LCP_COMPACT;
      case DIRECT -> Lcp.LCP_DIRECT;
      case NONE -> Lcp.LCP_NONE;
    };
  }

  private static Cause cause(Version.Cause cause) {
    return switch (cause) {
      case WRITE -> Cause.CAUSE_WRITE;
      case MERGE -> Cause.CAUSE_MERGE;
      case RESTORE -> Cause.CAUSE_RESTORE;
      case PURGE -> Cause.CAUSE_PURGE;
      case IMPORT -> Cause.CAUSE_IMPORT;
    };
  }

  /** Returns an index's tags by version, in order. */
  public static Map<Long, List<String>> tags(Catalog catalog, Index index) {
    return catalog.tags(index).entrySet().stream()
        .collect(groupingBy(Map.Entry::getValue, mapping(Map.Entry::getKey, toList())));
  }

  public static GetIndexResponse details(Catalog catalog, Searcher searcher, Monitor monitor) {
    GetIndexResponse.Builder response =
        GetIndexResponse.newBuilder()
            .setIndex(index(catalog, new IndexVersion(searcher.index(), searcher.version())));
    Map<String, Long> total = new LinkedHashMap<>();
    List<ShardEntry> shards = searcher.version().shards();
    List<Map<String, Long>> byShard = searcher.structures(monitor);
    for (int i = 0; i < shards.size(); i++) {
      ShardEntry shard = shards.get(i);
      Map<String, Long> structures = new LinkedHashMap<>(byShard.get(i));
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

  public static dev.suffixd.v1.WriteResult result(WriteResult result) {
    return dev.suffixd.v1.WriteResult.newBuilder()
        .setVersion(result.version())
        .setAdded(result.added())
        .setReplaced(result.replaced())
        .setUnchanged(result.unchanged())
        .setRemoved(result.removed())
        .setLeftOver(result.leftOver())
        .build();
  }

  public static Folder folder(SourceFolder folder) {
    return Folder.newBuilder()
        .setPath(folder.path())
        .setPrefix(folder.prefix())
        .setFormat(folder.format())
        .setOptions(folder.options())
        .setMetadata(folder.metadata())
        .build();
  }

  private static StoredText text(TextStorage text) {
    return switch (text) {
      case ON -> StoredText.STORED_TEXT_ON;
      case OFF -> StoredText.STORED_TEXT_OFF;
      case COMPRESSED -> StoredText.STORED_TEXT_COMPRESSED;
    };
  }

  private static dev.suffixd.v1.SearchMethod search(SearchMethod search) {
    return switch (search) {
      case LAYOUT -> dev.suffixd.v1.SearchMethod.SEARCH_METHOD_LAYOUT;
      case TREE -> dev.suffixd.v1.SearchMethod.SEARCH_METHOD_TREE;
      case LCP -> dev.suffixd.v1.SearchMethod.SEARCH_METHOD_LCP;
    };
  }
}
