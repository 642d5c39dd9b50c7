package dev.suffixd.client;

import dev.suffixd.v1.GetIndexResponse;
import dev.suffixd.v1.StructureInfo;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/** Translates between the SDK's values and the protobuf messages. */
final class Wire {
  private static final int MAX_ITEMS = 100_000;
  private static final int MAX_ITEM_BYTES = 3 << 20;
  private static final int BYTES_AROUND_ITEM = 24;

  private Wire() {}

  /** Returns the end of the longest run from {@code start} that fits in one request. */
  static <T> int endOfRequest(List<T> items, int start, ToIntFunction<T> size) {
    long bytes = 0;
    int end = start;
    while (end < items.size() && end - start < MAX_ITEMS) {
      bytes += size.applyAsInt(items.get(end)) + (long) BYTES_AROUND_ITEM;
      if (bytes > MAX_ITEM_BYTES && end > start) {
        break;
      }
      end++;
    }
    return end;
  }

  /** Names one version of {@code docs}, {@code docs@7} or {@code docs@tag}. */
  static String pinned(String index, long version) {
    int at = index.indexOf('@');
    return (at < 0 ? index : index.substring(0, at)) + "@" + version;
  }

  static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java platform has SHA-256", e);
    }
  }

  static long notNegative(long value, String what) {
    if (value < 0) {
      throw new IllegalArgumentException(what + " must be 0 or more, not " + value);
    }
    return value;
  }

  static int positive(int value, String what) {
    if (value < 1) {
      throw new IllegalArgumentException(what + " must be 1 or more, not " + value);
    }
    return value;
  }

  /** Refuses half a surrogate pair, which encoding would silently turn into a question mark. */
  static String wellFormed(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        if (!Character.isSupplementaryCodePoint(text.codePointAt(i))) {
          throw new IllegalArgumentException(
              "the text has half a surrogate pair at char " + i + ", which UTF-8 cannot hold");
        }
        i++;
      }
    }
    return text;
  }

  /** Returns the constant of this name, or {@code unknown} for one from a newer server. */
  static <E extends Enum<E>> E constant(E unknown, String name) {
    for (E constant : unknown.getDeclaringClass().getEnumConstants()) {
      if (constant.name().equals(name)) {
        return constant;
      }
    }
    return unknown;
  }

  static dev.suffixd.v1.IndexSettings settings(IndexSettings settings) {
    return dev.suffixd.v1.IndexSettings.newBuilder()
        .setAlphabet(WireEnums.toProto(settings.alphabet()))
        .setLayout(WireEnums.toProto(settings.layout()))
        .setTree(WireEnums.toProto(settings.tree()))
        .setLcp(WireEnums.toProto(settings.lcp()))
        .setDelimiters(settings.delimiters())
        .setBlockSize(settings.blockSize())
        .setDocumentListing(settings.documentListing())
        .setReplicas(settings.replicas())
        .setText(WireEnums.toProto(settings.text()))
        .setSearch(WireEnums.toProto(settings.search()))
        .setTreeSampling(settings.treeSampling())
        .build();
  }

  static IndexInfo index(dev.suffixd.v1.IndexInfo index) {
    dev.suffixd.v1.IndexSettings settings = index.getSettings();
    return new IndexInfo(
        index.getName(),
        new IndexSettings(
            WireEnums.fromProto(settings.getAlphabet()),
            WireEnums.fromProto(settings.getLayout()),
            WireEnums.fromProto(settings.getTree()),
            WireEnums.fromProto(settings.getLcp()),
            settings.getDelimiters(),
            settings.getBlockSize(),
            settings.getDocumentListing(),
            settings.getReplicas(),
            WireEnums.fromProto(settings.getText()),
            WireEnums.fromProto(settings.getSearch()),
            settings.getTreeSampling()),
        version(index.getVersion()));
  }

  static IndexDetails details(GetIndexResponse response) {
    IndexInfo index = index(response.getIndex());
    return new IndexDetails(
        index.name(),
        index.settings(),
        index.version(),
        response.getShardsList().stream().map(Wire::shard).toList(),
        structures(response.getStructuresList()));
  }

  static VersionInfo version(dev.suffixd.v1.VersionInfo version) {
    return new VersionInfo(
        version.getVersion(),
        Instant.ofEpochSecond(
            version.getCreateTime().getSeconds(), version.getCreateTime().getNanos()),
        version.getDocuments(),
        version.getSymbols(),
        version.getBytes(),
        version.getShards(),
        WireEnums.fromProto(version.getCause()),
        List.copyOf(version.getTagsList()));
  }

  static Document document(dev.suffixd.v1.Document document) {
    return new Document(
        document.getId(),
        document.getName(),
        document.getLength(),
        document.getSource(),
        document.getMetadata(),
        document.getCount());
  }

  static Context context(dev.suffixd.v1.Context context) {
    return new Context(
        Symbols.of(context.getContent()),
        context.getStart(),
        context.getClippedBefore(),
        context.getClippedAfter());
  }

  static StopReason stopReason(dev.suffixd.v1.Summary summary) {
    return WireEnums.fromProto(summary.getStopReason());
  }

  static WriteResult result(dev.suffixd.v1.WriteResult result) {
    return new WriteResult(
        result.getVersion(),
        result.getAdded(),
        result.getReplaced(),
        result.getUnchanged(),
        result.getRemoved(),
        result.getLeftOver());
  }

  private static ShardInfo shard(dev.suffixd.v1.ShardInfo shard) {
    return new ShardInfo(
        shard.getId(),
        shard.getDocuments(),
        shard.getDeletedDocuments(),
        shard.getSymbols(),
        shard.getBytes(),
        structures(shard.getStructuresList()));
  }

  private static Map<String, Long> structures(List<StructureInfo> structures) {
    Map<String, Long> bytes = new LinkedHashMap<>();
    structures.forEach(
        structure -> bytes.merge(structure.getName(), structure.getBytes(), Long::sum));
    return Collections.unmodifiableMap(bytes);
  }

  static dev.suffixd.v1.Sample sample(int size, long seed) {
    return dev.suffixd.v1.Sample.newBuilder()
        .setSize(notNegative(size, "a sample's size"))
        .setSeed(seed)
        .build();
  }
}
