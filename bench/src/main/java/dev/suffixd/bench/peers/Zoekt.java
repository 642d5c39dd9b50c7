package dev.suffixd.bench.peers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import dev.suffixd.bench.harness.Command;
import dev.suffixd.bench.harness.KernelIndex;
import dev.suffixd.bench.harness.Setup;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.lang.ProcessBuilder.Redirect;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * zoekt's server on loopback, with its index of the kernel tree, and the driver that asks it.
 * {@code peers/zoekt/zoekt-client/main.go} has the driver's protocol.
 */
public final class Zoekt implements AutoCloseable {
  /** zoekt stops a search after this long. */
  public static final int LIMIT_MILLIS = 10_000;

  private static final String LOOPBACK = "127.0.0.1";

  /** zoekt indexes this and a reason in place of a file that it skips. */
  private static final String SKIP_MARK = "NOT-INDEXED: ";

  private final Setup setup;
  private final KernelIndex index;
  private final Process server;
  private final Process driver;
  private final Writer requests;
  private final BufferedReader replies;

  public Zoekt(Setup setup) throws IOException {
    this.setup = setup;
    index = KernelIndex.of(setup, "zoekt", this::indexCommand);
    String address = LOOPBACK + ":" + freePort();
    ProcessBuilder serve =
        new ProcessBuilder(
            program("zoekt-webserver"), "-index", index.folder().toString(), "-listen", address);
    // Only variables turn on its cloud profiler and its tracers, which would contact other hosts.
    serve.environment().clear();
    // The watchdog ends a server that is too busy to answer it.
    serve.environment().put("ZOEKT_WATCHDOG_TICK", "0");
    server = serve.redirectOutput(Redirect.DISCARD).redirectError(Redirect.INHERIT).start();
    driver =
        new ProcessBuilder(program("zoekt-client"), address, LIMIT_MILLIS + "ms")
            .redirectError(Redirect.INHERIT)
            .start();
    requests = driver.outputWriter(UTF_8);
    replies = driver.inputReader(UTF_8);
  }

  /** Lifts the limits on a file's size and trigrams, so that it indexes what suffixd does. */
  private Command indexCommand(Path tree, Path folder) {
    return new Command(
        List.of(
            program("zoekt-index"),
            "-index=" + folder,
            "-disable_ctags",
            "-file_limit=" + Integer.MAX_VALUE,
            "-max_trigram_count=" + Integer.MAX_VALUE,
            tree.toString()),
        0);
  }

  private String program(String name) {
    return setup.peers().resolve(name).toString();
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.ofLiteral(LOOPBACK))) {
      return socket.getLocalPort();
    }
  }

  /** Returns the time of {@code zoekt-index}, if it was part of this run. */
  public OptionalDouble buildSeconds() {
    return index.buildSeconds();
  }

  public long bytes() throws IOException {
    try (Stream<Path> shards = Files.list(index.folder())) {
      return shards.mapToLong(shard -> shard.toFile().length()).sum();
    }
  }

  /** Returns the names of the files whose content it did not index, each with its reason. */
  public Map<String, String> skippedFiles() throws IOException {
    Path lines = setup.newFolder().resolve("skipped");
    write(new GrepQuery("", "\\A" + SKIP_MARK, "", ""), lines);
    return Files.readAllLines(lines, ISO_8859_1).stream()
        .map(line -> line.split(":1:" + SKIP_MARK, 2))
        .collect(toMap(fields -> fields[0], fields -> fields[1]));
  }

  /** Returns the milliseconds until the driver has received every matching line. */
  public double millis(GrepQuery query) throws IOException {
    return search(query, "");
  }

  /**
   * Writes the matching lines as {@code name:line:text}, with names that start below the tree.
   *
   * @return whether the search ended within the limit, so that the file has all of them
   */
  public boolean write(GrepQuery query, Path file) throws IOException {
    return search(query, file.toString()) < LIMIT_MILLIS;
  }

  /** Returns whether the query has classes or word boundaries, which zoekt limits to ASCII. */
  public static boolean isAsciiOnly(GrepQuery query) {
    return Stream.of("\\b", "\\w", "\\d", "\\s").anyMatch(content(query)::contains);
  }

  private double search(GrepQuery query, String output) throws IOException {
    String letterCase = query.ignoresCase() ? "fold" : "exact";
    requests.write(String.join("\t", letterCase, names(query), output, content(query)) + "\n");
    requests.flush();
    String reply = replies.readLine();
    if (reply == null) {
      throw new IOException("zoekt's driver ended on " + query.label());
    }
    return Double.parseDouble(reply);
  }

  private static String content(GrepQuery query) {
    String regex = query.isRegex() ? query.pattern() : Pattern.quote(query.pattern());
    return query.isWholeWord() ? "\\b(?:" + regex + ")\\b" : regex;
  }

  private String names(GrepQuery query) {
    if (!query.glob().isEmpty()) {
      return query.glob().replace(".", "\\.").replace("*", "") + "$";
    }
    Path folder = setup.linux().resolve(query.folder());
    return query.folder().isEmpty() || folder.equals(setup.kernelTree())
        ? ""
        : "^" + query.folder() + "/";
  }

  /** Waits for both processes to end, so that they take no time from what is measured next. */
  @Override
  public void close() {
    for (Process process : List.of(driver, server)) {
      process.destroy();
      process.onExit().join();
    }
  }
}
