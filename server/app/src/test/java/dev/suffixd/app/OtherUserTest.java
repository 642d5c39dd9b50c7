package dev.suffixd.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.client.ConnectOptions;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.SuffixdException;
import dev.suffixd.testing.Authority;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a second user of the machine can do with a server and its files. */
class OtherUserTest extends ServedFixture {
  @Test
  void aDefaultServerRefusesEveryGrpcCallButHealth() throws Exception {
    start();
    put(inside, "docs", "a", "needle");
    try (UserRelay relay = new UserRelay(server.address())) {
      ManagedChannel own = NettyChannelBuilder.forTarget(server.address()).usePlaintext().build();
      ManagedChannel other = NettyChannelBuilder.forTarget(relay.address()).usePlaintext().build();
      List<AnyCall> calls = AnyCall.all(own);
      assertThat(calls).extracting(AnyCall::name).contains("DeleteIndex", "ServerReflectionInfo");
      for (AnyCall call : calls) {
        if (!call.isIn("grpc.health")) {
          assertEquals(Status.Code.PERMISSION_DENIED, call.call(other, "docs"), call.path());
        } else if (call.name().equals("Check")) {
          assertEquals(Status.Code.OK, call.call(other, ""));
        }
      }
      assertThatThrownBy(() -> SuffixdClient.using(other).listIndexes())
          .hasMessageContainingAll("only the user who runs it", "--tokens", "--insecure");
      assertEquals(1, SuffixdClient.using(own).count("docs", "needle"));
      own.shutdownNow();
      other.shutdownNow();
    }
    await().until(() -> !logged("denied").isEmpty());
  }

  @Test
  void aDefaultServerRefusesHttpCallsAndMetricsButNotProbes() throws IOException {
    start();
    put(inside, "docs", "a", "needle");
    String count = Web.search("docs", "needle");
    try (UserRelay relay = new UserRelay(server.url().orElseThrow());
        Web other = new Web("http://" + relay.address())) {
      // The console asks for a token after a 401, and shows any other error's message.
      Web.Answer refused = other.post(Web.COUNT, count, "suffixd-user", "OWNER");
      assertEquals(403, refused.status());
      assertThat(refused.error("message")).contains("--tokens", "--insecure");
      assertEquals(403, other.get("/metrics").status());
      assertEquals(403, other.post("/console/queries", "{}\nneedle").status());
      assertEquals(200, other.get("/readyz").status());
      assertEquals(200, other.get("/").status());
    }
    assertEquals(200, web.post(Web.COUNT, count).status());
    assertEquals(200, web.get("/metrics").status());
  }

  @Test
  void tlsAloneLetsInNoOtherUser() throws IOException {
    Authority authority = new Authority(folder.resolve("authority"));
    Authority.Identity identity = authority.issue("server");
    start(withTls(identity.certificate(), identity.key(), null));
    ConnectOptions tls = ConnectOptions.DEFAULT.withCa(authority.certificate());
    try (UserRelay relay = new UserRelay(server.address());
        SuffixdClient other = SuffixdClient.connect(relay.address(), tls);
        SuffixdClient own = SuffixdClient.connect(server.address(), tls)) {
      assertThrows(SuffixdException.PermissionDenied.class, other::listIndexes);
      assertThat(own.listIndexes()).isEmpty();
    }
  }

  @Test
  void aTokenOrInsecureLetsAnotherUserIn() throws IOException {
    TokenFile tokens = new TokenFile(folder.resolve("tokens"));
    ConnectOptions token =
        ConnectOptions.DEFAULT.withToken(tokens.create("t", "read", List.of("*")));
    Security insecure = new Security(null, null, null, null, List.of(), true);
    for (Security security : List.of(TestOptions.tokens(tokens.path()), insecure)) {
      start(security);
      try (UserRelay relay = new UserRelay(server.address());
          SuffixdClient other = SuffixdClient.connect(relay.address(), token)) {
        assertThat(other.listIndexes()).isEmpty();
      }
      stop();
    }
  }

  @Test
  void theFoldersPortNeedsItsSecret() throws IOException {
    start();
    ServerAddress local = AddressFile.read(settings().data()).orElseThrow();
    try (UserRelay relay = new UserRelay(":" + local.port());
        SuffixdClient other = SuffixdClient.connect(relay.address())) {
      assertThrows(SuffixdException.Unauthenticated.class, other::listIndexes);
    }
  }

  @Test
  void theAddressAndTheTokensAreTheOwnersAlone() throws IOException {
    start();
    TokenFile tokens = new TokenFile(folder.resolve("secrets/tokens"));
    tokens.create("first", "read", List.of("*"));

    assertEquals("rw-------", mode(settings().data().resolve("server.address")));
    assertEquals("rwx------", mode(folder.resolve("secrets")));
    assertEquals("rw-------", mode(tokens.path()));
    assertEquals("rw-------", mode(folder.resolve("secrets/tokens.lock")));

    Files.setPosixFilePermissions(tokens.path(), PosixFilePermissions.fromString("rw-r-----"));
    tokens.create("second", "read", List.of("*"));
    assertEquals("rw-r-----", mode(tokens.path()));
  }

  private static String mode(Path file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }
}
