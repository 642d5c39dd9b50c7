package dev.suffixd.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;

/** A client of a server's HTTP port. */
final class Web implements AutoCloseable {
  static final String COUNT = "/suffixd.v1.Search/Count";
  static final String LOCATE = "/suffixd.v1.Search/Locate";

  record Answer(int status, String type, String body) {
    List<JsonObject> lines() {
      return body.lines().map(line -> JsonParser.parseString(line).getAsJsonObject()).toList();
    }

    /** Returns a field of the error in the last line, or nothing if that is none. */
    String error(String field) {
      JsonObject error = lines().getLast().getAsJsonObject("error");
      return error == null ? "" : error.get(field).getAsString();
    }
  }

  private final URI url;
  private final HttpClient client;

  Web(String url) {
    this(url, HttpClient.newBuilder());
  }

  Web(String url, HttpClient.Builder client) {
    this.url = URI.create(url);
    this.client =
        client.proxy(HttpClient.Builder.NO_PROXY).version(HttpClient.Version.HTTP_1_1).build();
  }

  /** Returns a request for one pattern. */
  static String search(String index, String pattern) {
    return "{\"index\": \"%s\", \"patterns\": [{\"text\": \"%s\"}]}".formatted(index, pattern);
  }

  Answer get(String path, String... headers) {
    return send(HttpRequest.newBuilder(url.resolve(path)), headers);
  }

  Answer post(String path, String body, String... headers) {
    return send(
        HttpRequest.newBuilder(url.resolve(path)).POST(HttpRequest.BodyPublishers.ofString(body)),
        headers);
  }

  private Answer send(HttpRequest.Builder request, String... headers) {
    if (headers.length > 0) {
      request.headers(headers);
    }
    HttpResponse<String> response =
        client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
    return new Answer(
        response.statusCode(),
        response.headers().firstValue("content-type").orElse(""),
        response.body());
  }

  /** Returns a series of the metrics, such as {@code suffixd_index_shards{index="docs"}}. */
  double metric(String series) {
    return get("/metrics")
        .body()
        .lines()
        .filter(line -> line.startsWith(series + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
        .findFirst()
        .orElseThrow(() -> new AssertionError("there is no " + series));
  }

  /** Opens a connection and sends text as it is. */
  Socket open(String sent) throws IOException {
    Socket socket = new Socket(url.getHost(), url.getPort());
    socket.getOutputStream().write(sent.getBytes(UTF_8));
    return socket;
  }

  /** Starts a call whose response the caller may leave unread. */
  Socket start(String path, String body) throws IOException {
    return open(
        "POST %s HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Length: %d\r\n\r\n%s"
            .formatted(path, body.getBytes(UTF_8).length, body));
  }

  /** Sends text as it is, and returns all that comes until the server closes. */
  String raw(String sent) throws IOException {
    try (Socket socket = open(sent)) {
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Override
  public void close() {
    client.shutdownNow();
  }
}
