package dev.suffixd.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.UnknownFieldSet;
import dev.suffixd.cluster.helix.Release;
import dev.suffixd.cluster.peer.ClusterKeys;
import dev.suffixd.cluster.wire.Bytes;
import dev.suffixd.cluster.wire.CatchUpRequest;
import dev.suffixd.cluster.wire.PeerGrpc;
import dev.suffixd.cluster.zookeeper.Credential;
import dev.suffixd.cluster.zookeeper.Session;
import dev.suffixd.v1.Change;
import dev.suffixd.v1.IndexGrpc;
import dev.suffixd.v1.Put;
import dev.suffixd.v1.WriteRequest;
import dev.suffixd.v1.WriteResponse;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientInterceptors;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.BlockingClientCall;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.MetadataUtils;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.helix.zookeeper.datamodel.ZNRecord;
import org.apache.helix.zookeeper.datamodel.serializer.ZNRecordSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A node of this release, and nodes that announce other releases. */
class ClusterReleasesTest {
  private static final Release NEXT =
      new Release("next", Release.CURRENT.newest(), Release.CURRENT.newest() + 1);
  private static final Release FAR = new Release("far", 90, 91);
  private static final ZNRecordSerializer RECORDS = new ZNRecordSerializer();

  @TempDir static Path folder;
  private static LocalNodes nodes;
  private static Session zookeeper;
  private static String livePath;
  private static ManagedChannel peerPort;

  @BeforeAll
  static void start() throws Exception {
    nodes = new LocalNodes(folder);
    nodes.start(0);
    ClusterTest.fill(nodes.client(0), "docs", 1);
    byte[] keys;
    try (Stream<Path> files = Files.list(nodes.deepStore.resolve("keys"))) {
      keys = Files.readAllBytes(files.findFirst().orElseThrow());
    }
    zookeeper = new Session(nodes.zookeeper.address(), () -> {});
    zookeeper.logIn(new Credential(keys));
    String live = "/suffixd/LIVEINSTANCES";
    livePath = live + "/" + zookeeper.client().getChildren(live, false).getFirst();
    peerPort =
        NettyChannelBuilder.forTarget("dns:///" + liveRecord().getSimpleField("peerAddress"))
            .sslContext(ClusterKeys.of(keys).client())
            .overrideAuthority("suffixd-cluster")
            .proxyDetector(_ -> null)
            .build();
  }

  @AfterAll
  static void stop() {
    peerPort.shutdownNow();
    zookeeper.close();
    nodes.close();
  }

  @Test
  void aNodeJoinsOnlyReleasesWithACommonProtocol() throws Exception {
    announce("0.1.0");
    assertThatThrownBy(() -> nodes.start(1)).hasMessageContaining("release 0.1.0 (protocol 0)");
    announce(FAR.encode());
    assertThatThrownBy(() -> nodes.start(1)).hasMessageContaining("far (protocol 90 to 91)");

    announce(NEXT.encode());
    nodes.start(1);
    ClusterTest.fill(nodes.client(1), "mixed", 1);
    assertThat(nodes.client(0).count("mixed", "marker")).isEqualTo(6);
    assertThat(nodes.client(1).count("mixed", "marker")).isEqualTo(6);
    nodes.stop(1);
  }

  @Test
  void onlyCallersWithACommonProtocolAreAnswered() {
    CatchUpRequest request = CatchUpRequest.getDefaultInstance();

    assertThat(PeerGrpc.newBlockingStub(as(NEXT)).catchUp(request).getLeasesList()).isEmpty();
    assertThatThrownBy(() -> PeerGrpc.newBlockingStub(as(FAR)).catchUp(request))
        .hasMessageContaining("far (protocol 90 to 91)");
  }

  @Test
  void theStepsOfTheFirstReleaseAreRefused() {
    assertThatThrownBy(() -> call(peerPort, "suffixd.cluster.Peer/Steps"))
        .hasMessageContaining("release 0.1.0 (protocol 0)");
  }

  @Test
  void anUnknownCallAndTheBuildOfAnotherReleaseAreRefused() {
    assertThatThrownBy(() -> call(as(NEXT), "suffixd.v1.Index/New"))
        .hasMessageContaining("does not know the call suffixd.v1.Index/New");
    assertThatThrownBy(() -> call(as(NEXT), PeerGrpc.getBuildMethod().getFullMethodName()))
        .hasMessageContaining("does not know the builds of release next");
  }

  @Test
  void aForwardedWriteWithAnUnknownFieldIsRefusedAndNotApplied() throws Exception {
    Put put = Put.newBuilder().setName("forwarded").build();
    UnknownFieldSet unknown =
        UnknownFieldSet.newBuilder()
            .addField(999, UnknownFieldSet.Field.newBuilder().addVarint(1).build())
            .build();

    assertThatThrownBy(() -> forward(put.toBuilder().setUnknownFields(unknown).build()))
        .hasMessageContaining("does not know field 999 of Put");
    assertThat(forward(put).getResult().getVersion()).isEqualTo(2);
  }

  private static WriteResponse forward(Put put) throws Exception {
    BlockingClientCall<WriteRequest, WriteResponse> call =
        IndexGrpc.newBlockingV2Stub(as(NEXT)).write();
    WriteRequest.Builder request = WriteRequest.newBuilder();
    call.write(request.setBegin(WriteRequest.Begin.newBuilder().setIndex("docs")).build());
    Change change = Change.newBuilder().setPut(put).build();
    call.write(request.setChanges(WriteRequest.Changes.newBuilder().addChanges(change)).build());
    call.write(request.setCommit(WriteRequest.Commit.getDefaultInstance()).build());
    call.halfClose();
    WriteResponse response = call.read();
    while (!response.hasResult()) {
      response = call.read();
    }
    return response;
  }

  private static void call(Channel channel, String method) {
    MethodDescriptor<Bytes, ?> renamed =
        PeerGrpc.getStepsMethod().toBuilder().setFullMethodName(method).build();
    ClientCalls.blockingUnaryCall(
        channel, renamed, CallOptions.DEFAULT, Bytes.getDefaultInstance());
  }

  private static Channel as(Release release) {
    Metadata headers = new Metadata();
    headers.put(
        Metadata.Key.of("suffixd-release", Metadata.ASCII_STRING_MARSHALLER), release.encode());
    return ClientInterceptors.intercept(
        peerPort, MetadataUtils.newAttachHeadersInterceptor(headers));
  }

  /** Changes the release that the first node announces in ZooKeeper. */
  private static void announce(String release) throws Exception {
    ZNRecord record = liveRecord();
    record.setSimpleField("release", release);
    zookeeper.client().setData(livePath, RECORDS.serialize(record), -1);
  }

  private static ZNRecord liveRecord() throws Exception {
    return (ZNRecord) RECORDS.deserialize(zookeeper.client().getData(livePath, false, null));
  }
}
