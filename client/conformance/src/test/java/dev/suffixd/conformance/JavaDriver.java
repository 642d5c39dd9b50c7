package dev.suffixd.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonParser;
import dev.suffixd.client.ConnectOptions;
import dev.suffixd.client.IndexView;
import dev.suffixd.client.ResumableResults;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.SuffixdException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** The Java SDK's driver. */
public final class JavaDriver {
  private final BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
  private final PrintStream out = new PrintStream(System.out, true, UTF_8);
  private final SuffixdClient client;
  private IndexView view;

  private JavaDriver(SuffixdClient client) {
    this.client = client;
  }

  public static void main(String[] args) throws IOException {
    try (SuffixdClient client = SuffixdClient.connect(System.getenv("SUFFIXD_SERVER"), options())) {
      new JavaDriver(client).run();
    }
  }

  private static ConnectOptions options() {
    Map<String, String> env = System.getenv();
    ConnectOptions options = ConnectOptions.DEFAULT;
    if ("true".equals(env.get("SUFFIXD_TLS"))) {
      options = options.withTls();
    }
    if (env.containsKey("SUFFIXD_TLS_CA")) {
      options = options.withCa(Path.of(env.get("SUFFIXD_TLS_CA")));
    }
    if (env.containsKey("SUFFIXD_TLS_CERT")) {
      options =
          options.withCertificate(
              Path.of(env.get("SUFFIXD_TLS_CERT")), Path.of(env.get("SUFFIXD_TLS_KEY")));
    }
    return env.containsKey("SUFFIXD_TOKEN") ? options.withToken(env.get("SUFFIXD_TOKEN")) : options;
  }

  SuffixdClient client(JavaFields op) {
    return op.has("timeout_ms")
        ? client.withTimeout(Duration.ofMillis(op.number("timeout_ms")))
        : client;
  }

  IndexView view() {
    return view;
  }

  /** Reads and closes a stream as the operation says, and returns the cursor where it stopped. */
  <T> JavaAnswer read(JavaFields op, ResumableResults<T> results, Consumer<T> sink)
      throws IOException {
    try (results) {
      long count = 0;
      for (T result : results) {
        sink.accept(result);
        if (++count == op.number("take")) {
          break;
        }
        if (count == op.number("pause_after")) {
          out.println(JavaAnswer.of("paused", true));
          in.readLine();
        }
      }
      return op.flag("keep_cursor")
          ? JavaAnswer.of("cursor", results.cursor().toString())
          : new JavaAnswer();
    }
  }

  <T> JavaAnswer list(JavaFields op, ResumableResults<T> results, Function<T, Object> shown)
      throws IOException {
    List<Object> all = new ArrayList<>();
    return read(op, results, result -> all.add(shown.apply(result))).and("results", all);
  }

  private void run() throws IOException {
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      try {
        out.println(answer(new JavaFields(JsonParser.parseString(line).getAsJsonObject())));
      } catch (SuffixdException e) {
        String error =
            switch (e.reason()) {
              case UNSPECIFIED, UNREACHABLE, TIMED_OUT -> e.code().name();
              default -> e.reason().name();
            };
        out.println(JavaAnswer.of("error", error).and("message", e.getMessage()));
      }
    }
  }

  private JavaAnswer answer(JavaFields op) throws IOException {
    String index = op.text("index");
    return switch (op.text("op")) {
      case "Pin" -> {
        view = client.pin(index);
        yield JavaAnswer.of("version", view.version());
      }
      case "Count",
          "Locate",
          "Slice",
          "ListDocuments",
          "ListGroups",
          "ListKeys",
          "Extract",
          "NextSymbols",
          "Match" ->
          new JavaSearch(this, op, index).answer();
      case "Navigate", "Walk", "CommonExtensions", "Node" ->
          new JavaTree(this, op, op.flag("pinned") ? view.tree() : client.tree(index)).answer();
      case "Repeats", "SharedMatches", "Duplicates", "UniqueSubstrings", "Factorize", "Mine" ->
          JavaAnalysis.answer(op, client.analyzer(index));
      default -> new JavaIndex(client, op, index).answer();
    };
  }
}
