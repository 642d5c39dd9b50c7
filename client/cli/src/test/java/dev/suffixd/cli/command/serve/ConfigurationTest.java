package dev.suffixd.cli.command.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.suffixd.catalog.Catalog;
import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.Retention;
import dev.suffixd.cli.command.CommandFixture;
import dev.suffixd.cli.command.Commands;
import dev.suffixd.cli.command.shell.Host;
import dev.suffixd.testing.Authority;
import dev.suffixd.testing.Authority.Identity;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where a server's settings come from, and how commands reach one that is guarded. */
class ConfigurationTest extends CommandFixture {
  private final ByteArrayOutputStream log = new ByteArrayOutputStream();

  private interface Action {
    void run(JsonObject announced) throws Exception;
  }

  private void whileServing(Action action, String... options) throws Exception {
    Pipe pipe = Pipe.open();
    List<String> arguments = new ArrayList<>(List.of("serve", "--json", "--listen", "127.0.0.1:0"));
    arguments.addAll(List.of(options));
    Map<String, String> own = Map.copyOf(environment);
    Thread serving =
        Thread.ofPlatform()
            .start(() -> {
              try (OutputStream out = Channels.newOutputStream(pipe.sink())) {
                Commands.run(
                    new Host(InputStream.nullInputStream(), out, log, false, false, own, "suffixd"),
                    arguments.toArray(String[]::new));
              } catch (IOException e) {
                throw new AssertionError(e);
              }
            });
    try (BufferedReader out =
        new BufferedReader(new InputStreamReader(Channels.newInputStream(pipe.source()), UTF_8))) {
      String line = out.readLine();
      assertThat(line).as(log::toString).isNotNull();
      action.run(JsonParser.parseString(line).getAsJsonObject());
    } finally {
      serving.interrupt();
      serving.join();
    }
  }

  @Test
  void anOptionBeatsAVariableAndThatTheFile() throws Exception {
    environment.remove("SUFFIXD_DATA");
    environment.put(
        "SUFFIXD_CONFIG",
        file(
            "etc/s.toml",
            "\uFEFF# ours\r\n"
                + "data = 'here'\r\n"
                + "http = \"off\"\r\n"
                + "max-name = 3\r\n"
                + "max-patterns = 1\r\n"
                + "max-pattern-length = 1\r\n"
                + "allow-host = ['a', 'b']\r\n"
                + "insecure = false"));
    environment.put("SUFFIXD_MAX_PATTERNS", "2");
    environment.put("SUFFIXD_MAX_PATTERN_LENGTH", "2");
    environment.put("SUFFIXD_MAX_CALS", "2");
    environment.put("SUFFIXD_PORT_7979_TCP", "set by Kubernetes");
    whileServing(
        announced -> {
          assertThat(announced.has("http")).isFalse();
          assertThat(announced.get("data").getAsString())
              .isEqualTo(folder.resolve("etc/here").toString());
          environment.put("SUFFIXD_SERVER", announced.get("address").getAsString());
          assertThat(run("add", "docs", file("a", "text")).error()).contains("limit is 3 bytes");
          stdin = "{\"id\": \"a\", \"text\": \"text\"}".getBytes(UTF_8);
          run("add", "docs", "-", "--source", "s", "--format", "jsonl").ok();
          assertThat(run("count", "docs", "t", "e", "x").error()).contains("limit is 2");
          assertThat(run("count", "docs", "text").error()).contains("limit is 3");
        },
        "--max-pattern-length",
        "3");
    assertThat(log.toString(UTF_8).lines())
        .allMatch(line -> JsonParser.parseString(line).isJsonObject());
    assertThat(log.toString(UTF_8))
        .contains("SUFFIXD_MAX_CALS is no setting")
        .doesNotContain("7979_TCP");
  }

  @Test
  void retentionIsStoredWhenItIsGivenAndHoldsWhenItIsNot() throws Exception {
    String config = file("s.toml", "keep-writes = 50");
    whileServing(_ -> {}, "--http", "off", "--config", config, "--keep-for", "2d");
    whileServing(_ -> {}, "--http", "off");
    assertThat(storedRetention()).isEqualTo(new Retention(50, Duration.ofDays(2)));

    environment.put("SUFFIXD_KEEP_FOR", "3d");
    whileServing(_ -> {}, "--http", "off");
    assertThat(storedRetention()).isEqualTo(new Retention(50, Duration.ofDays(3)));
  }

  private Retention storedRetention() {
    try (Catalog catalog = Catalog.open(data(), CatalogOptions.defaults().withWritable(false))) {
      return catalog.retention("");
    }
  }

  @Test
  void theScrubRunsAsOftenAsAskedAndHasMetrics() throws Exception {
    run("add", "docs", file("a", "text")).ok();
    whileServing(
        announced -> assertThat(metrics(announced)).contains("suffixd_scrub_bytes_total 0.0"),
        "--http=127.0.0.1:0",
        "--scrub-every=off");
    whileServing(
        announced ->
            await()
                .atMost(Duration.ofMinutes(2))
                .untilAsserted(() ->
                    assertThat(metrics(announced))
                        .containsPattern("suffixd_scrub_bytes_total [1-9]")
                        .containsPattern("suffixd_scrub_finished_timestamp_seconds [1-9]")
                        .contains("suffixd_scrub_damaged_files 0")),
        "--http=127.0.0.1:0",
        "--scrub-every=50ms");
  }

  private static String metrics(JsonObject announced) throws IOException {
    URI page = URI.create(announced.get("http").getAsString() + "/metrics");
    try (InputStream in = page.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          lisen = "x"             | s.toml:2: unknown key 'lisen'
          max_calls = 1           | write it as max-calls
          [tls]                   | unknown key 'tls'
          format = "plain"        | unknown key 'format'
          listen = 127.0.0.1:1    | s.toml:2:
          max-calls = "many"      | s.toml:2: 'many' is not a whole number
          max-calls = [1]         | wrong type
          max-calls = 0           | --max-calls is 0; give 1 to
          insecure = "perhaps"    | s.toml:2:
          tls-cert = "c.pem"      | both --tls-cert and --tls-key
          allow-host = ["a:80"]   | no scheme or port
          http = "0.0.0.0:0"      | --insecure
          """)
  void aBadFileIsRefusedWithItsPlace(String line, String cause) throws IOException {
    assertThat(run("serve", "--config", file("s.toml", "\n" + line)).error()).contains(cause);
    assertThat(data()).doesNotExist();
  }

  @Test
  void aBadVariableIsNamed() {
    environment.put("SUFFIXD_STALL_TIMEOUT", "soon");
    assertThat(run("serve").error()).contains("SUFFIXD_STALL_TIMEOUT: 'soon' is not a time");
  }

  @Test
  void addTakesLargerMetadataWhenAskedTo() throws IOException {
    String records =
        file("a.jsonl", "{\"text\": \"t\", \"big\": \"" + "m".repeat(1 << 20) + "\"}\n");
    assertThat(run("add", "docs", records, "--format", "jsonl").error()).contains("--max-metadata");
    assertThat(run("add", "docs", records, "--format", "jsonl", "--max-metadata", "2M").ok())
        .contains("1 document added");
  }

  @Test
  void tokensAreMadeListedUsedAndRevoked() throws Exception {
    Authority authority = new Authority(folder.resolve("tls"));
    Identity own = authority.issue("client");
    authority.issue("server");
    String config =
        file(
            "s.toml",
            "tokens='new/tokens'\n"
                + "tls-cert='tls/server.pem'\n"
                + "tls-key='tls/server.key'\n"
                + "tls-client-ca='tls/ca.pem'\n"
                + "http='127.0.0.1:0'");
    assertThat(run("token", "create", "ci").error()).contains("--tokens FILE");
    assertThat(run("token", "create", "ci", "--scope", "root", "--config", config).error())
        .contains("read, write or admin");
    String token =
        run("token", "create", "ci", "--scope", "write", "--indexes", "d*,x", "--config", config)
            .ok();
    assertThat(run("token", "create", "ci", "--config", config).error()).contains("revoke it");
    assertThat(run("token", "list", "--json", "--config", config).ok())
        .isEqualTo("{\"name\":\"ci\",\"scope\":\"write\",\"indexes\":[\"d*\",\"x\"]}\n");
    whileServing(
        announced -> {
          assertThat(announced.get("http").getAsString()).startsWith("https://");
          document("by way of the folder", "needle");
          environment.put("SUFFIXD_SERVER", announced.get("address").getAsString());
          assertThat(run("indexes").error()).contains("TLS");
          assertThat(run("indexes", "--tls-ca", "missing.pem").error())
              .contains("--tls-ca: cannot read");
          environment.put("SUFFIXD_TLS_CA", authority.certificate().toString());
          environment.put("SUFFIXD_TLS_CERT", own.certificate().toString());
          environment.put("SUFFIXD_TLS_KEY", own.key().toString());
          assertThat(run("indexes").error()).contains("SUFFIXD_TOKEN");
          assertThat(run("count", "docs", "needle", "--token-file", file("t", token)).ok())
              .isEqualTo("1\n");
          environment.put("SUFFIXD_TOKEN", token);
          document("with the token", "needle");
          assertThat(run("drop", "docs").error()).contains("needs the scope admin");
          run("token", "revoke", "ci", "--config", config).ok();
          assertThat(run("count", "docs", "needle").error()).contains("does not know this token");
        },
        "--config",
        config);
  }
}
