package dev.suffixd.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dev.suffixd.v1.DescribeClusterRequest;
import dev.suffixd.v1.DescribeClusterResponse;
import dev.suffixd.v1.GetIndexRequest;
import dev.suffixd.v1.GetIndexResponse;
import dev.suffixd.v1.IndexGrpc;
import io.grpc.Server;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every SDK joins the pages of shards, for which a real server needs thousands of them. */
class ShardPagesTest {
  @TempDir Path folder;

  /** Has three pages of one shard each, whose size is its place from 1. */
  private static final class ThreePages extends IndexGrpc.IndexImplBase {
    private static final List<String> PAGES = List.of("", "second", "third", "");

    @Override
    public void getIndex(GetIndexRequest request, StreamObserver<GetIndexResponse> client) {
      int place = request.hasPage() ? PAGES.indexOf(request.getPage()) + 1 : 0;
      GetIndexResponse.Builder page = GetIndexResponse.newBuilder().setNextPage(PAGES.get(place));
      page.getIndexBuilder().setName("docs").getVersionBuilder().setShards(3);
      page.addShardsBuilder().setBytes(place);
      client.onNext(page.build());
      client.onCompleted();
    }

    @Override
    public void describeCluster(
        DescribeClusterRequest request, StreamObserver<DescribeClusterResponse> client) {
      int place = request.hasPage() ? PAGES.indexOf(request.getPage()) + 1 : 0;
      DescribeClusterResponse.Builder page =
          DescribeClusterResponse.newBuilder().setNextPage(PAGES.get(place));
      page.addShardsBuilder().setBytes(place);
      client.onNext(page.build());
      client.onCompleted();
    }
  }

  @ParameterizedTest
  @EnumSource(names = "ASYNCIO", mode = EnumSource.Mode.EXCLUDE)
  void aDescriptionHasTheShardsOfAllPages(Language language) throws Exception {
    List<String> command = language.driver();
    Server server =
        NettyServerBuilder.forAddress(new InetSocketAddress("127.0.0.1", 0))
            .addService(new ThreePages())
            .build()
            .start();
    try (Driver driver =
        new Driver(command, "127.0.0.1:" + server.getPort(), Map.of(), folder.resolve("log"))) {
      for (String op : List.of("GetIndex", "DescribeCluster")) {
        driver.send(JsonParser.parseString("{op: " + op + ", index: docs}").getAsJsonObject());
        assertThat(driver.read().getAsJsonArray("shard_list").asList())
            .extracting(shard -> shard.getAsJsonObject().get("bytes").getAsInt())
            .containsExactly(1, 2, 3);
      }
    } finally {
      server.shutdownNow();
    }
  }
}
