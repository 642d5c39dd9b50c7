package dev.suffixd.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.client.ConnectOptions;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.SuffixdException;
import dev.suffixd.testing.Authority;
import dev.suffixd.testing.Authority.Identity;
import dev.suffixd.testing.Programs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TlsTest extends ServedFixture {
  private Authority authority;
  private Identity own;

  @BeforeEach
  void issue() throws IOException {
    authority = new Authority(folder.resolve("ours"));
    own = authority.issue("server", "*.search.example");
  }

  private Security tls(Path clientCa) {
    return withTls(own.certificate(), own.key(), clientCa);
  }

  private void list(ConnectOptions options) {
    try (SuffixdClient client = SuffixdClient.connect(server.address(), options)) {
      assertThat(client.listIndexes()).isEmpty();
    }
  }

  private Web https(Path ca, Identity identity) throws Exception {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    store.setCertificateEntry("ca", Pem.certificates(ca).getFirst());
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    if (identity != null) {
      store.setKeyEntry(
          "own",
          Pem.key(identity.key()),
          new char[1],
          Pem.certificates(identity.certificate()).toArray(X509Certificate[]::new));
    }
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(store, new char[1]);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return new Web(server.url().orElseThrow(), HttpClient.newBuilder().sslContext(context));
  }

  @Test
  void bothPortsSpeakOnlyTls() throws Exception {
    start(tls(null));
    list(ConnectOptions.DEFAULT.withCa(authority.certificate()));
    assertThatThrownBy(() -> list(ConnectOptions.DEFAULT))
        .hasMessageContaining("whether it needs TLS");
    assertThatThrownBy(() -> list(ConnectOptions.DEFAULT.withTls())).hasMessageContaining("the CA");
    try (Web secure = https(authority.certificate(), null)) {
      assertEquals(200, secure.get("/metrics").status());
      assertEquals(
          403,
          secure
              .get("/metrics", "Origin", server.url().orElseThrow().replace("https", "http"))
              .status());
    }
    assertThat(web.raw("GET /livez HTTP/1.1\r\nHost: localhost\r\n\r\n")).doesNotContain("HTTP");
    assertThat(
            Guards.read(tls(null), new LogLines(Logging.NONE))
                .httpOptions(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), List.of())
                .hosts()
                .get())
        .contains("*.search.example");
  }

  @Test
  void aClientThatExpectsTlsIsToldThatThereIsNone() {
    start();
    assertThatThrownBy(() -> list(ConnectOptions.DEFAULT.withCa(authority.certificate())))
        .hasMessageContaining("check that the server uses TLS");
  }

  @Test
  void mutualTlsTakesOnlyItsAuthoritysCertificatesButProbesNeedNone() throws Exception {
    start(tls(authority.certificate()));
    Identity known = authority.issue("client");
    Identity foreign = new Authority(folder.resolve("theirs")).issue("client");
    ConnectOptions trusting = ConnectOptions.DEFAULT.withCa(authority.certificate());
    list(trusting.withCertificate(known.certificate(), known.key()));
    assertThrows(SuffixdException.Unreachable.class, () -> list(trusting));
    assertThrows(
        SuffixdException.Unreachable.class,
        () -> list(trusting.withCertificate(foreign.certificate(), foreign.key())));
    try (Web with = https(authority.certificate(), known);
        Web without = https(authority.certificate(), null);
        Web other = https(authority.certificate(), foreign)) {
      assertEquals(200, with.post("/suffixd.v1.Index/ListIndexes", "").status());
      assertThat(without.post("/suffixd.v1.Index/ListIndexes", "").error("message"))
          .contains("client certificate");
      assertEquals(401, other.get("/metrics").status());
      assertEquals(200, without.get("/readyz").status());
    }
  }

  @Test
  void aRenewedCertificateIsUsedOnceItsKeyIsThereToo() throws Exception {
    start(tls(null));
    Authority next = new Authority(folder.resolve("next"));
    Identity renewed = next.issue("server");
    Files.copy(renewed.certificate(), own.certificate(), StandardCopyOption.REPLACE_EXISTING);
    list(ConnectOptions.DEFAULT.withCa(authority.certificate()));
    Files.copy(renewed.key(), own.key(), StandardCopyOption.REPLACE_EXISTING);
    list(ConnectOptions.DEFAULT.withCa(next.certificate()));
    try (Web before = https(authority.certificate(), null);
        Web after = https(next.certificate(), null)) {
      assertEquals(200, after.get("/livez").status());
      assertThrows(CompletionException.class, () -> before.get("/livez"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "genrsa -traditional 2048",
        "ecparam -genkey -name prime256v1",
        "genpkey -algorithm RSA"
      })
  void opensslsKeysAreReadAlsoFromOneFileWithWindowsLineEnds(String making) throws Exception {
    String script =
        "$0 %s >k && $0 req -x509 -key k -subj /CN=s -addext subjectAltName=IP:127.0.0.1 >c"
            .formatted(making);
    Process openssl =
        new ProcessBuilder("sh", "-c", script, Programs.require("openssl").toString())
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertEquals(0, openssl.waitFor());
    Path certificate = folder.resolve("c");
    Path both =
        Files.writeString(
            folder.resolve("both"),
            ("\uFEFF" + Files.readString(certificate) + Files.readString(folder.resolve("k")))
                .replace("\n", "\r\n"));
    start(withTls(both, both, certificate));
    list(
        ConnectOptions.DEFAULT
            .withCa(certificate)
            .withCertificate(certificate, folder.resolve("k")));
  }

  @Test
  void filesThatDoNotFitAreRefusedByName() throws IOException {
    Path otherKey = authority.issue("other").key();
    Path cut =
        Files.writeString(
            folder.resolve("cut"), Files.readString(own.certificate()).substring(0, 200));
    Map.of(
            withTls(own.certificate(), otherKey, null), "other.key is not that of",
            withTls(own.key(), own.key(), null), "server.key holds no certificate",
            withTls(own.certificate(), own.certificate(), null), "server.pem holds no private key",
            withTls(cut, own.key(), null), "cut is damaged",
            tls(folder.resolve("gone")), "gone (it does not exist)",
            TestOptions.tokens(folder.resolve("none")), "suffixd token create")
        .forEach((security, cause) ->
            assertThatThrownBy(() -> start(security))
                .isInstanceOf(StartException.class)
                .hasMessageContaining(cause));
    assertThat(settings().data()).doesNotExist();
  }

  @Test
  void anAddressOtherThanLoopbackNeedsTlsAndTokensOrInsecure() {
    Path tokens = folder.resolve("tokens");
    Map.of(
            Security.NONE,
            "TLS (--tls-cert, --tls-key) and tokens",
            tls(null),
            "needs tokens",
            TestOptions.tokens(tokens),
            "needs TLS")
        .forEach((security, missing) -> {
          for (String http : Arrays.asList(null, "[::]:0")) {
            String listen = http == null ? "0.0.0.0:0" : ANY_PORT;
            ServerOptions options =
                new ServerOptions(
                    listen, http, false, security, Logging.NONE, Duration.ZERO, null, List.of());
            assertThatThrownBy(() -> Server.start(settings(), options))
                .hasMessageContaining(missing)
                .hasMessageContaining("--insecure");
          }
        });
    for (Security enough :
        List.of(
            new Security(own.certificate(), own.key(), null, tokens, List.of(), false),
            new Security(null, null, null, null, List.of(), true))) {
      assertEquals(7979, ListenAddress.parse("0.0.0.0:7979", enough).getPort());
    }
  }
}
