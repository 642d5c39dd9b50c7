package dev.suffixd.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.engine.Database;
import dev.suffixd.engine.Page;
import dev.suffixd.rpc.call.CallLimits;
import dev.suffixd.rpc.call.ClusterLink;
import dev.suffixd.shard.Monitor;
import dev.suffixd.v1.ClusterShardInfo;
import dev.suffixd.v1.CreateIndexRequest;
import dev.suffixd.v1.DescribeClusterRequest;
import dev.suffixd.v1.DescribeClusterResponse;
import dev.suffixd.v1.GetIndexRequest;
import dev.suffixd.v1.GetIndexResponse;
import dev.suffixd.v1.IndexGrpc;
import dev.suffixd.v1.WriteRequest;
import io.grpc.Channel;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterPagesTest {
  @TempDir Path folder;

  /** Has 1,500 long-named shards for each version of an index, so pages end within indexes. */
  private static final class ManyShards implements ClusterLink {
    @Override
    public Optional<Channel> writer(Monitor monitor) {
      return Optional.empty();
    }

    @Override
    public DescribeClusterResponse describe(List<IndexVersion> indexes) {
      DescribeClusterResponse.Builder cluster = DescribeClusterResponse.newBuilder();
      for (IndexVersion index : indexes) {
        for (int i = 0; i < 1500; i++) {
          cluster
              .addShardsBuilder()
              .setIndex(index.index().name())
              .setId(index.version().number() + "-" + i + "x".repeat(500));
        }
      }
      return cluster.build();
    }
  }

  @Test
  void aWriteBetweenTwoPagesCausesNoGapAndNoRepeat() throws Exception {
    try (Database database = Database.open(folder, CatalogOptions.defaults(), 0);
        Services services =
            new Services(database, new ManyShards(), CallLimits.DEFAULT, _ -> {}, _ -> {})) {
      Server server =
          NettyServerBuilder.forAddress(new InetSocketAddress("127.0.0.1", 0))
              .addServices(services.definitions())
              .build()
              .start();
      ManagedChannel channel =
          NettyChannelBuilder.forAddress("127.0.0.1", server.getPort()).usePlaintext().build();
      try {
        var index = IndexGrpc.newBlockingStub(channel);
        for (String name : List.of("a", "b", "c")) {
          var _ = index.createIndex(CreateIndexRequest.newBuilder().setIndex(name).build());
        }
        List<ClusterShardInfo> before =
            new ManyShards().describe(database.catalog().indexes()).getShardsList();
        List<ClusterShardInfo> shards = new ArrayList<>();
        String next = "";
        do {
          DescribeClusterResponse page =
              index.describeCluster(DescribeClusterRequest.newBuilder().setPage(next).build());
          assertThat(page.getSerializedSize()).isLessThanOrEqualTo(Page.MAX_BYTES);
          shards.addAll(page.getShardsList());
          write(channel, shards.getLast().getIndex(), "d" + shards.size());
          next = page.getNextPage();
        } while (!next.isEmpty());
        assertThat(shards.equals(before)).isTrue();
        assertThatThrownBy(() -> index.describeCluster(DescribeClusterRequest.getDefaultInstance()))
            .hasMessageContaining("4500 shards do not fit");

        // A page of one index selects its version too, and only for that index.
        write(channel, "a", "first");
        write(channel, "a", "second");
        GetIndexRequest.Builder later = GetIndexRequest.newBuilder().setPage("a@1:1");
        GetIndexResponse rest = index.getIndex(later.setIndex("a").build());
        assertThat(rest.getIndex().getVersion().getVersion()).isEqualTo(1);
        assertThat(rest.getShardsList()).isEmpty();
        assertThatThrownBy(() -> index.getIndex(later.setIndex("b").build()))
            .hasMessageContaining("from another request");
      } finally {
        channel.shutdownNow();
        server.shutdownNow();
      }
    }
  }

  private static void write(Channel channel, String index, String name) throws Exception {
    WriteRequest.Builder change = WriteRequest.newBuilder();
    change
        .getChangesBuilder()
        .addChangesBuilder()
        .getPutBuilder()
        .setName(name)
        .getContentBuilder()
        .setText(name);
    var call = IndexGrpc.newBlockingV2Stub(channel).write();
    call.write(
        WriteRequest.newBuilder()
            .setBegin(WriteRequest.Begin.newBuilder().setIndex(index))
            .build());
    call.write(change.build());
    call.write(
        WriteRequest.newBuilder().setCommit(WriteRequest.Commit.getDefaultInstance()).build());
    call.halfClose();
    while (call.hasNext()) {
      call.read();
    }
  }
}
