package dev.suffixd.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.suffixd.app.TokenFile;
import dev.suffixd.client.ConnectOptions;
import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.Layout;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.WriteOptions;
import dev.suffixd.testing.Authority;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every SDK against one server with mutual TLS and tokens. */
@Execution(ExecutionMode.CONCURRENT)
class SecurityTest {
  private static final String CA = "SUFFIXD_TLS_CA";
  private static final String CERT = "SUFFIXD_TLS_CERT";
  private static final String KEY = "SUFFIXD_TLS_KEY";
  private static final String TOKEN = "SUFFIXD_TOKEN";

  private static final String WRITE =
      "{op: 'Write', create: {}, changes: [{put: {name: 'a', content: 'banana'}}]}";
  private static final String COUNT = "{op: 'Count', patterns: ['ana']}";
  private static final String LOCATE = "{op: 'Locate', patterns: ['ana'], order: 'document'}";
  private static final String MATCH =
      "{op: 'Match', min_length: 3, queries: [{name: 'q', content: 'urban'}]}";
  private static final String LONG_LOCATE = "{op: 'Locate', patterns: ['a'], sums: true}";
  private static final List<String> EVERY_KIND = List.of(WRITE, COUNT, LOCATE, MATCH);

  @TempDir static Path folder;
  private static ServeProcess server;
  private static Authority authority;
  private static Map<String, String> writer;
  private static String readToken;

  @BeforeAll
  static void startServer() throws IOException {
    authority = new Authority(folder.resolve("ours"));
    Authority.Identity own = authority.issue("server");
    Authority.Identity client = authority.issue("client");
    TokenFile tokens = new TokenFile(folder.resolve("tokens"));
    String token = tokens.create("writer", "write", List.of("*"));
    readToken = tokens.create("reader", "read", List.of("docs"));
    writer =
        Map.of(
            CA, authority.certificate().toString(),
            CERT, client.certificate().toString(),
            KEY, client.key().toString(),
            TOKEN, " " + token + "\n");
    server =
        new ServeProcess(
            folder.resolve("data"),
            "--tls-cert=" + own.certificate(),
            "--tls-key=" + own.key(),
            "--tls-client-ca=" + authority.certificate(),
            "--tokens=" + tokens.path(),
            "--max-message=512K");
    ConnectOptions options =
        ConnectOptions.DEFAULT
            .withCa(authority.certificate())
            .withCertificate(client.certificate(), client.key())
            .withToken(token);
    WriteOptions create =
        WriteOptions.DEFAULT.withCreate(IndexSettings.DEFAULT.withLayout(Layout.FAST));
    try (SuffixdClient filler = SuffixdClient.connect(server.address(), options)) {
      for (String name : List.of("a", "b")) {
        filler.write("docs", create, write -> write.add(name, "a".repeat(400_000)));
      }
    }
  }

  @AfterAll
  static void stopServer() {
    if (server != null) {
      server.close();
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyKindOfCallSucceedsUpToTheLimitOfAMessage(Language language) throws Exception {
    String index = language.name().toLowerCase(Locale.ROOT);
    try (Driver driver = start(language, server.address(), writer)) {
      expect(driver, index, WRITE, "{version: 1, added: 1}");
      expect(driver, index, COUNT, "{counts: [2]}");
      expect(driver, index, LOCATE, "{results: [{start: 1}, {start: 3}]}");
      expect(driver, index, MATCH, "{results: [{query_start: 2, query_end: 5}]}");

      String large = "{$repeat: 'b', times: 5000000}";
      for (String operation :
          List.of(
              "{op: 'Count', patterns: {$repeat: [{$repeat: 'b', times: 1000}], times: 600}}",
              "{op: 'Write', changes: [{put: {name: 'b', content: " + large + "}}]}",
              "{op: 'Match', queries: [{name: 'q', content: " + large + "}]}")) {
        assertThat(failure(driver, index, operation, "LIMIT_EXCEEDED"))
            .contains("524288", "--max-message");
      }
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  void aCallWithNoTokenIsUnauthenticated(Language language) throws Exception {
    everyKindFails(language, without(TOKEN), "UNAUTHENTICATED", "needs a token");
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  void aTokenHoldsOnlyForItsScopeAndIndexes(Language language) throws Exception {
    try (Driver driver = start(language, server.address(), with(TOKEN, readToken))) {
      expect(driver, "docs", COUNT, "{counts: [0]}");
      assertThat(failure(driver, "docs", WRITE, "PERMISSION_DENIED")).contains("scope");
      for (String operation : List.of(COUNT, LOCATE, MATCH)) {
        assertThat(failure(driver, "private", operation, "PERMISSION_DENIED")).contains("private");
      }
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  void aServerOfAnotherCaIsRefused(Language language) throws Exception {
    Path other = new Authority(folder.resolve("other-" + language)).certificate();
    everyKindFails(language, with(CA, other.toString()), "UNAVAILABLE", "TLS with .* the CA");
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  @EnabledOnOs(value = OS.LINUX, disabledReason = "elsewhere loopback has one address")
  void aCertificateForAnotherHostIsRefused(Language language) throws Exception {
    try (Tunnel tunnel = new Tunnel("127.0.0.2", server.address());
        Driver driver = start(language, tunnel.address(), writer)) {
      assertThat(failure(driver, "docs", COUNT, "UNAVAILABLE")).contains("TLS with", "host's name");
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  void aClientWithNoCertificateIsToldToCheckIt(Language language) throws Exception {
    everyKindFails(language, without(CERT, KEY), "UNAVAILABLE", "check .* client certificate");
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  void aPlainClientIsToldToCheckForTls(Language language) throws Exception {
    everyKindFails(language, without(CA, CERT, KEY), "UNAVAILABLE", "whether it needs TLS");
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  void tlsWithNoCaRefusesAnAuthorityThatTheSystemLacks(Language language) throws Exception {
    everyKindFails(language, Map.of("SUFFIXD_TLS", "true"), "UNAVAILABLE", "TLS with .* the CA");
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  @EnabledOnOs(value = OS.LINUX, disabledReason = "elsewhere Go asks the keychain")
  void tlsWithNoCaTrustsTheAuthoritiesOfTheSystem(Language language) throws Exception {
    Map<String, String> environment = without(CA);
    environment.putAll(
        switch (language) {
          case JAVA -> Map.of("JAVA_TOOL_OPTIONS", trustStoreOptions());
          case TYPESCRIPT -> Map.of("NODE_EXTRA_CA_CERTS", writer.get(CA));
          case PYTHON, ASYNCIO, GO -> Map.of("SSL_CERT_FILE", writer.get(CA));
        });
    try (Driver driver = start(language, server.address(), environment)) {
      expect(driver, "docs", COUNT, "{counts: [0]}");
    }
  }

  /** A client that went on trying would outlast the alerts, and get its answer. */
  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  void aStreamResumesAfterClosedHandshakesButNotAfterARefusedOne(Language language)
      throws Exception {
    try (Tunnel tunnel = new Tunnel("127.0.0.1", server.address());
        Driver driver = start(language, tunnel.address(), writer)) {
      tunnel.cutAnswer(Tunnel.Refusal.CLOSE, 3);
      expect(driver, "docs", LONG_LOCATE, "{count: 800000, sum_of_starts: 159999600000}");
      assertThat(tunnel.refusalsLeft()).isZero();

      tunnel.cutAnswer(Tunnel.Refusal.ALERT, 20);
      assertThat(failure(driver, "docs", LONG_LOCATE, "UNAVAILABLE")).contains("TLS with");
    }
  }

  private static void everyKindFails(
      Language language, Map<String, String> environment, String error, String advice)
      throws Exception {
    try (Driver driver = start(language, server.address(), environment)) {
      for (String operation : EVERY_KIND) {
        assertThat(failure(driver, "docs", operation, error)).containsPattern(advice);
      }
    }
  }

  private static String failure(Driver driver, String index, String operation, String error)
      throws IOException {
    JsonObject answer = expect(driver, index, operation, "{error: '" + error + "'}");
    assertThat(answer.toString()).doesNotContain("sfx_");
    return answer.get("message").getAsString();
  }

  private static JsonObject expect(Driver driver, String index, String operation, String expected)
      throws IOException {
    JsonObject request = Shorthand.expand(json(operation), Map.of()).getAsJsonObject();
    request.addProperty("index", index);
    driver.send(request);
    JsonObject answer = driver.read();
    assertThat(Expectation.difference(json(expected), answer))
        .as("%s gave %s", operation, answer)
        .isEmpty();
    return answer;
  }

  private static Driver start(Language language, String address, Map<String, String> environment)
      throws Exception {
    Path log = Files.createTempFile(folder, "driver", ".log");
    return new Driver(language.driver(), address, environment, log);
  }

  private static Map<String, String> with(String name, String value) {
    Map<String, String> environment = new HashMap<>(writer);
    environment.put(name, value);
    return environment;
  }

  private static Map<String, String> without(String... names) {
    Map<String, String> environment = new HashMap<>(writer);
    List.of(names).forEach(environment::remove);
    return environment;
  }

  private static String trustStoreOptions() throws Exception {
    Path file = folder.resolve("trusted.jks");
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    try (InputStream in = Files.newInputStream(authority.certificate());
        OutputStream out = Files.newOutputStream(file)) {
      store.setCertificateEntry(
          "ca", CertificateFactory.getInstance("X.509").generateCertificate(in));
      store.store(out, new char[0]);
    }
    return "-Djavax.net.ssl.trustStore=" + file;
  }

  private static JsonObject json(String text) {
    return JsonParser.parseString(text).getAsJsonObject();
  }
}
