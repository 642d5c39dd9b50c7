package dev.suffixd.app;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.Write;
import dev.suffixd.client.WriteOptions;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A server in this process with both ports, and what it logs. */
@Timeout(120)
abstract class ServedFixture {
  static final String ANY_PORT = "127.0.0.1:0";

  @TempDir Path folder;
  final List<String> log = new CopyOnWriteArrayList<>();
  Limits limits = Limits.DEFAULT;
  Duration slowCall = Duration.ofHours(1);
  Duration drain = Duration.ZERO;
  List<String> queryReader = List.of();
  Server server;
  Web web;

  /** Needs no token. */
  SuffixdClient inside;

  void start() {
    start(Security.NONE);
  }

  void start(Security security) {
    server = Server.start(settings(), options(security));
    web = new Web(server.url().orElseThrow());
    inside = SuffixdClient.using(server.channel());
  }

  Settings settings() {
    return Settings.of(folder.resolve("data")).withLimits(limits);
  }

  ServerOptions options(Security security) {
    Logging logging = new Logging(Level.DEBUG, true, slowCall, log::add);
    return new ServerOptions(
        ANY_PORT, ANY_PORT, false, security, logging, drain, null, queryReader);
  }

  /** Returns the default options, with an HTTP port. */
  static ServerOptions withHttp(String listen, String http) {
    Duration drain = ServerOptions.on(listen).drain();
    return new ServerOptions(
        listen, http, false, Security.NONE, Logging.NONE, drain, null, List.of());
  }

  static Security withTls(Path certificate, Path key, Path clientCa) {
    return new Security(certificate, key, clientCa, null, List.of(), false);
  }

  @AfterEach
  void stop() {
    if (server != null) {
      web.close();
      server.close();
    }
  }

  static void put(SuffixdClient client, String index, String name, String text) {
    try (Write write =
        client.write(index, WriteOptions.DEFAULT.withCreate(IndexSettings.DEFAULT))) {
      write.replace(name, text).commit();
    }
  }

  List<JsonObject> logged(String event) {
    return log.stream()
        .map(line -> JsonParser.parseString(line).getAsJsonObject())
        .filter(line -> line.get("event").getAsString().equals(event))
        .toList();
  }
}
