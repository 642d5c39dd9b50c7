package dev.suffixd.app;

import static io.grpc.Status.Code.PERMISSION_DENIED;
import static io.grpc.Status.Code.UNAUTHENTICATED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.protobuf.ByteString;
import com.google.protobuf.util.JsonFormat;
import dev.suffixd.client.ConnectOptions;
import dev.suffixd.client.IndexInfo;
import dev.suffixd.client.Occurrences;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.SuffixdException;
import dev.suffixd.rpc.access.Access;
import dev.suffixd.rpc.access.MethodPolicy;
import dev.suffixd.v1.CountRequest;
import dev.suffixd.v1.IndexGrpc;
import dev.suffixd.v1.SearchGrpc;
import dev.suffixd.v1.WriteRequest;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientInterceptors;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.MetadataUtils;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessTest extends ServedFixture {
  private static final List<String> SCOPES = List.of("read", "write", "admin");
  private static final Set<String> WRITES =
      Set.of("CreateIndex", "Write", "SetTag", "DeleteTag", "Restore");
  private static final Set<String> ADMINISTERS =
      Set.of(
          "DeleteIndex",
          "Merge",
          "SetRetention",
          "Prune",
          "Purge",
          "Verify",
          "Import",
          "DescribeCluster");

  private TokenFile file;
  private ManagedChannel channel;

  /** By scope, each for the indexes {@code team-*}. */
  private final Map<String, String> tokens = new HashMap<>();

  @BeforeEach
  void serve() {
    file = new TokenFile(folder.resolve("tokens"));
    SCOPES.forEach(scope -> tokens.put(scope, file.create(scope + "er", scope, List.of("team-*"))));
    start(TestOptions.tokens(file.path()));
    put(inside, "secret-plans", "a", "needle");
    channel = NettyChannelBuilder.forTarget(server.address()).usePlaintext().build();
  }

  @AfterEach
  void disconnect() {
    channel.shutdownNow();
  }

  private Channel with(String token) {
    Metadata headers = new Metadata();
    headers.put(Access.HEADER, "Bearer " + token);
    return ClientInterceptors.intercept(
        channel, MetadataUtils.newAttachHeadersInterceptor(headers));
  }

  private SuffixdClient client(String token) {
    return SuffixdClient.connect(server.address(), ConnectOptions.DEFAULT.withToken(token));
  }

  private static String[] bearer(String token) {
    return new String[] {"Authorization", "Bearer " + token};
  }

  private static int needed(AnyCall call) {
    return ADMINISTERS.contains(call.name()) ? 2 : WRITES.contains(call.name()) ? 1 : 0;
  }

  private List<AnyCall> ownCalls() throws Exception {
    List<AnyCall> calls =
        AnyCall.all(with(tokens.get("read"))).stream()
            .filter(call -> call.isIn("suffixd"))
            .toList();
    assertThat(calls)
        .extracting(AnyCall::name)
        .containsAll(WRITES)
        .containsAll(ADMINISTERS)
        .contains("Count", "Walk", "Mine");
    return calls;
  }

  @Test
  void everyCallButHealthHasAPolicy() throws Exception {
    for (AnyCall call : AnyCall.all(with(tokens.get("read")))) {
      if (!call.isIn("grpc.health")) {
        MethodPolicy policy = MethodPolicy.of(call.path().substring(1));
        if (policy.runsOn() == MethodPolicy.RunsOn.WRITER) {
          assertThat(call.path()).as("only Index is forwarded").startsWith("/suffixd.v1.Index/");
        }
      }
    }
    assertThatThrownBy(() -> MethodPolicy.of("suffixd.v1.Search/Undeclared"))
        .hasMessageContaining("no entry");
  }

  @Test
  void everyCallButHealthRefusesAMissingOrUnknownToken() throws Exception {
    for (AnyCall call : AnyCall.all(with(tokens.get("read")))) {
      if (!call.isIn("grpc.health")) {
        assertEquals(UNAUTHENTICATED, call.call(channel, "team-a"), call.path());
        assertEquals(
            UNAUTHENTICATED, call.call(with(tokens.get("admin") + "x"), "team-a"), call.path());
      } else if (call.name().equals("Check")) {
        assertEquals(Status.Code.OK, call.call(channel, ""));
      }
    }
  }

  @Test
  void everyCallNeedsItsScopeAndItsIndex() throws Exception {
    for (AnyCall call : ownCalls()) {
      for (int scope = 0; scope < SCOPES.size(); scope++) {
        Channel holder = with(tokens.get(SCOPES.get(scope)));
        Status.Code own = call.call(holder, "team-a");
        assertEquals(scope < needed(call), own == PERMISSION_DENIED, call.path() + " " + scope);
        assertThat(own).isNotIn(UNAUTHENTICATED, Status.Code.INTERNAL, Status.Code.UNKNOWN);
        for (String other :
            List.of("secret-plans", "secret-plans@1", "secret-plans@team-a", "team", "")) {
          if (!Set.of("ListIndexes", "DescribeCluster").contains(call.name())) {
            assertEquals(PERMISSION_DENIED, call.call(holder, other), call.path() + " " + other);
          }
        }
      }
    }
    assertEquals(1, inside.count("secret-plans", "needle"));
    await().until(() -> get("/metrics", tokens.get("read")).contains("suffixd_calls_running 0"));
  }

  private String get(String path, String token) {
    return web.get(path, bearer(token)).body();
  }

  @Test
  void httpHoldsTheSameRulesAndServesOnlyReads() throws Exception {
    for (AnyCall call : ownCalls()) {
      String own = JsonFormat.printer().print(call.request("team-a"));
      String other = JsonFormat.printer().print(call.request("secret-plans"));
      if (needed(call) > 0) {
        assertEquals(404, web.post(call.path(), own).status());
        assertThat(web.post(call.path(), own, bearer(tokens.get("admin"))).error("message"))
            .contains("over gRPC");
        continue;
      }
      assertEquals(401, web.post(call.path(), own).status(), call.path());
      assertEquals(
          401, web.post(call.path(), "not even JSON", bearer("sfx_x")).status(), call.path());
      assertThat(web.post(call.path(), own, bearer(tokens.get("read"))).status()).isIn(200, 404);
      assertEquals(
          call.name().equals("ListIndexes") ? 200 : 403,
          web.post(call.path(), other, bearer(tokens.get("admin"))).status(),
          call.path());
    }
  }

  @Test
  void aTokenNeverLearnsTheNamesOfOtherIndexes() {
    put(inside, "team-a", "a", "text");
    try (SuffixdClient client = client(tokens.get("read"))) {
      assertThat(client.listIndexes()).extracting(IndexInfo::name).containsExactly("team-a");
      assertThatThrownBy(() -> client.count("team-b", "x"))
          .isInstanceOf(SuffixdException.IndexNotFound.class)
          .hasMessageNotContaining("secret");
    }
    assertEquals(401, web.get("/metrics").status());
    assertThat(get("/metrics", tokens.get("read"))).contains("team-a").doesNotContain("secret");
    assertEquals(200, web.get("/readyz").status());
  }

  @Test
  void anIndexThatARequestNamesTwiceIsJudgedByTheOneThatCounts() throws IOException {
    ByteArrayOutputStream twice = new ByteArrayOutputStream();
    CountRequest.newBuilder()
        .setIndex("team-a")
        .addPatterns(dev.suffixd.v1.Symbols.newBuilder().setData(ByteString.copyFromUtf8("needle")))
        .build()
        .writeTo(twice);
    CountRequest.newBuilder().setIndex("secret-plans").build().writeTo(twice);
    com.google.protobuf.Empty request = com.google.protobuf.Empty.parseFrom(twice.toByteArray());
    var bytes = io.grpc.protobuf.ProtoUtils.marshaller(request.getDefaultInstanceForType());
    var method = SearchGrpc.getCountMethod().toBuilder(bytes, bytes).build();
    assertThatThrownBy(() ->
            ClientCalls.blockingUnaryCall(
                with(tokens.get("read")), method, CallOptions.DEFAULT, request))
        .hasMessageContaining("PERMISSION_DENIED");
  }

  @ParameterizedTest
  @CsvSource({
    "docs, docs, true", "docs, docs2, false", "docs, doc, false", "*-logs, web-logs, true",
        "*-logs, web-logs2, false",
    "a*b*c, abc, true", "a*b*c, acb, false", "ab*ba, aba, false", "a.c, abc, false",
        "docs, Docs, false"
  })
  void aStarStandsForAnyCharacters(String pattern, String index, boolean covered) {
    Web.Answer answer =
        web.post(
            Web.COUNT, Web.search(index, "x"), bearer(file.create("t", "read", List.of(pattern))));
    assertEquals(covered ? 404 : 403, answer.status());
  }

  @Test
  void theServerFollowsTheFileAndRefusesAllWhileItIsBroken() throws IOException {
    String token = file.create("new", "read", List.of("*"));
    assertThat(Files.readString(file.path())).doesNotContain(token).contains("new read * sha256:");
    try (SuffixdClient client = client(token)) {
      assertEquals(1, client.count("secret-plans", "needle"));
      String good = Files.readString(file.path());
      Files.writeString(file.path(), good + "oops\n");
      assertThrows(SuffixdException.Unauthenticated.class, client::listIndexes);
      await().until(() -> logged("reload_failed").toString().contains("tokens:5"));
      Files.writeString(file.path(), "\uFEFF# edited\r\n\r\n" + good.replace("\n", " # note\r\n"));
      assertThrows(
          SuffixdException.PermissionDenied.class, () -> client.deleteIndex("secret-plans"));
      file.revoke("new");
      assertThrows(SuffixdException.Unauthenticated.class, client::listIndexes);
    }
    assertThat(file.list()).extracting(Token::scope).isEqualTo(SCOPES);
    await().until(() -> logged("denied").size() == 3);
    assertThat(logged("denied").get(1).toString())
        .contains("\"token\":\"new\"", "127.0.0.1", "DeleteIndex");
    assertThat(log.toString()).doesNotContain(token);
  }

  @Test
  void revokingATokenEndsItsRunningStreams() throws Exception {
    put(inside, "team-a", "a", "x".repeat(3_000_000));
    try (SuffixdClient client = client(tokens.get("write"));
        Occurrences found = client.locate("team-a", "x")) {
      var write = IndexGrpc.newBlockingV2Stub(with(tokens.get("write"))).write();
      write.write(
          WriteRequest.newBuilder()
              .setBegin(WriteRequest.Begin.newBuilder().setIndex("team-a"))
              .build());
      await().until(() -> get("/metrics", tokens.get("read")).contains("suffixd_calls_running 2"));

      file.revoke("writeer");

      assertThrows(SuffixdException.Unauthenticated.class, () -> found.stream().forEach(_ -> {}));
      WriteRequest.Builder commit = WriteRequest.newBuilder();
      commit.getCommitBuilder();
      assertThatThrownBy(
              () -> {
                write.write(commit.build());
                while (write.read() != null) {}
              })
          .hasMessageContaining("UNAUTHENTICATED");
    }
    await().until(() -> get("/metrics", tokens.get("read")).contains("suffixd_calls_running 0"));
  }

  @Test
  void theFoldersOwnerNeedsNoTokenAndNobodyElseCanUseThatWay() throws IOException {
    try (FolderConnection local = FolderConnection.forWriting(settings())) {
      SuffixdClient.using(local.channel()).deleteIndex("secret-plans");
    }
    assertThat(inside.listIndexes()).isEmpty();
    assertEquals(
        "rw-------",
        PosixFilePermissions.toString(
            Files.getPosixFilePermissions(settings().data().resolve("server.address"))));
    ServerAddress local = AddressFile.read(settings().data()).orElseThrow();
    try (SuffixdClient stranger = SuffixdClient.connect(local.host() + ":" + local.port());
        SuffixdClient outside = client(local.id())) {
      assertThrows(SuffixdException.Unauthenticated.class, stranger::listIndexes);
      assertThrows(SuffixdException.Unauthenticated.class, outside::listIndexes);
    }
  }
}
