package dev.suffixd.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** No SDK sends a call to this machine's loopback, and so its token, to the environment's proxy. */
class HttpProxyTest {
  @TempDir static Path folder;
  private static ServeProcess server;

  @BeforeAll
  static void start() throws Exception {
    Path text = Files.writeString(folder.resolve("direct"), "text");
    server = new ServeProcess(folder.resolve("data"), text.toString());
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @ParameterizedTest
  @EnumSource(names = "ASYNCIO", mode = EnumSource.Mode.EXCLUDE)
  void aCallToLoopbackIsDirect(Language language) throws Exception {
    AtomicInteger proxied = new AtomicInteger();
    try (ServerSocket proxy = new ServerSocket(0, 0, InetAddress.ofLiteral("127.0.0.1"))) {
      Proxy.start(() -> {
        while (true) {
          try (Socket _ = proxy.accept()) {
            proxied.incrementAndGet();
          }
        }
      });
      try (Driver driver =
          new Driver(
              language.driver(),
              server.address(),
              environment(proxy.getLocalPort()),
              folder.resolve(language + ".log"))) {
        driver.send(JsonParser.parseString("{op: 'ListIndexes', index: 'any'}").getAsJsonObject());
        String answer = driver.read().toString();
        assertThat(proxied).hasValue(0);
        assertThat(answer).contains("direct");
      }
    }
  }

  private static Map<String, String> environment(int port) {
    Map<String, String> variables = new HashMap<>();
    List.of("grpc_proxy", "http_proxy", "https_proxy", "HTTP_PROXY", "HTTPS_PROXY")
        .forEach(name -> variables.put(name, "http://127.0.0.1:" + port));
    List.of("no_grpc_proxy", "no_proxy", "NO_PROXY").forEach(name -> variables.put(name, ""));
    variables.put("JAVA_TOOL_OPTIONS", "-Dhttps.proxyHost=127.0.0.1 -Dhttps.proxyPort=" + port);
    return variables;
  }
}
