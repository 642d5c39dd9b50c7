package dev.suffixd.rpc.convert;

import com.google.protobuf.MessageLite;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.Reason;
import dev.suffixd.v1.ClusterShardInfo;
import dev.suffixd.v1.DescribeClusterResponse;
import dev.suffixd.v1.GetIndexResponse;
import dev.suffixd.v1.ShardInfo;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cuts the lists of shards of {@code GetIndex} and {@code DescribeCluster} into pages. */
public final class ShardPages {
  /**
   * Where a page starts. It names a version, so that a write between two pages causes no gap and no
   * repeat.
   *
   * @param shard how many of the version's shards came before
   */
  public record Start(String index, long version, int shard) {
    private static final Pattern FORM = Pattern.compile("([^@]+)@(\\d{1,18}):(\\d{1,9})");

    /** Reads a request's {@code page}; returns null for the first. */
    public static @Nullable Start parse(String page) {
      if (page.isEmpty()) {
        return null;
      }
      Matcher parts = FORM.matcher(page);
      if (!parts.matches()) {
        throw invalid();
      }
      return new Start(
          parts.group(1), Long.parseLong(parts.group(2)), Integer.parseInt(parts.group(3)));
    }

    /** Returns the index with its version. */
    public String reference() {
      return index + "@" + version;
    }

    private String page() {
      return reference() + ":" + shard;
    }
  }

  private ShardPages() {}

  /**
   * Returns one page of a version's description. A client that is not paging needs the whole
   * description in that page.
   */
  public static GetIndexResponse of(GetIndexResponse whole, @Nullable Start start, boolean paging) {
    int from = start == null ? 0 : start.shard();
    List<ShardInfo> shards = page(whole.getShardsList(), from, paging);
    GetIndexResponse.Builder page = whole.toBuilder().clearShards().addAllShards(shards);
    int next = from + shards.size();
    if (next < whole.getShardsCount()) {
      long version = whole.getIndex().getVersion().getVersion();
      page.setNextPage(new Start(whole.getIndex().getName(), version, next).page());
    }
    return page.build();
  }

  /** The same for a cluster, whose description has the shards of some versions, in their order. */
  public static DescribeClusterResponse of(
      DescribeClusterResponse whole,
      List<IndexVersion> indexes,
      @Nullable Start start,
      boolean paging) {
    List<ClusterShardInfo> all = whole.getShardsList();
    int from = start == null ? 0 : before(all, start.index()) + start.shard();
    List<ClusterShardInfo> shards = page(all, from, paging);
    DescribeClusterResponse.Builder page = whole.toBuilder().clearShards().addAllShards(shards);
    int next = from + shards.size();
    if (next < all.size()) {
      String index = all.get(next).getIndex();
      IndexVersion listed =
          indexes.stream()
              .filter(each -> each.index().name().equals(index))
              .findFirst()
              .orElseThrow();
      page.setNextPage(
          new Start(index, listed.version().number(), next - before(all, index)).page());
    }
    return page.build();
  }

  private static int before(List<ClusterShardInfo> shards, String index) {
    return (int) shards.stream().takeWhile(shard -> !shard.getIndex().equals(index)).count();
  }

  private static <T extends MessageLite> List<T> page(List<T> all, int from, boolean paging) {
    if (from > all.size()) {
      throw invalid();
    }
    List<T> page = Batches.first(all.subList(from, all.size()), MessageLite::getSerializedSize);
    if (!paging && page.size() < all.size()) {
      throw new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "%d shards do not fit in one response; update the SDK, or send an empty page and follow next_page"
              .formatted(all.size()));
    }
    return page;
  }

  public static DatabaseException invalid() {
    return new DatabaseException(
        Reason.INVALID_CURSOR,
        "the page is damaged, or from another request; start again with an empty one");
  }
}
