package dev.suffixd.bench.subjects;

import dev.suffixd.bench.harness.Command;
import dev.suffixd.bench.harness.KernelIndex;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.Occurrences;
import dev.suffixd.client.Query;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.VersionInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A distribution's server on loopback, with its default index of the kernel tree, and a client. */
public final class KernelServer implements AutoCloseable {
  private static final String INDEX = "linux";
  private static final String ANY_PORT = "127.0.0.1:0";
  private static final Pattern ADDRESS = Pattern.compile("\"address\":\"([^\"]+)\"");
  private static final int NOTHING_FOUND = 1;

  private final String launcher;
  private final KernelIndex index;
  private final Process process;
  private final SuffixdClient client;

  private KernelServer(Setup setup, String name, Path distribution) throws IOException {
    launcher = distribution.resolve("bin/suffixd").toString();
    index = KernelIndex.of(setup, name, this::add);
    Path log = setup.newFolder().resolve("log");
    List<String> serve =
        words("serve", index.folder(), List.of("--listen", ANY_PORT, "--http", ANY_PORT, "--json"));
    process = new ProcessBuilder(serve).redirectError(log.toFile()).start();
    Matcher address =
        ADDRESS.matcher(Objects.requireNonNullElse(process.inputReader().readLine(), ""));
    if (!address.find()) {
      stop();
      throw new IOException(name + " did not start to serve: " + Files.readString(log));
    }
    client = SuffixdClient.connect(address.group(1));
  }

  public static KernelServer ofCheckout(Setup setup) throws IOException {
    return new KernelServer(setup, "suffixd", setup.distribution());
  }

  /** Starts release 0.1.0, on an index of its own. */
  public static KernelServer ofRelease(Setup setup) throws IOException {
    return new KernelServer(setup, "suffixd-0.1.0", setup.peers().resolve("suffixd-0.1.0"));
  }

  private Command add(Path tree, Path data) {
    // The tree may lie in a checkout, whose ignore rules are not its own.
    return new Command(words("add", data, List.of(INDEX, tree.toString(), "--no-ignore")), 0);
  }

  /** Returns the command {@code locate}, which finds this server by its data folder. */
  public Command locateCommand(List<String> arguments) {
    List<String> words = words("locate", index.folder(), List.of(INDEX));
    words.addAll(arguments);
    return new Command(words, NOTHING_FOUND);
  }

  private List<String> words(String command, Path data, List<String> arguments) {
    List<String> words = new ArrayList<>(List.of(launcher, command, "--data", data.toString()));
    words.addAll(arguments);
    return words;
  }

  /** Returns the time of {@code add}, if it was part of this run. */
  public OptionalDouble buildSeconds() {
    return index.buildSeconds();
  }

  public VersionInfo version() {
    return client.getIndex(INDEX).version();
  }

  public long count(String pattern) {
    return client.count(INDEX, pattern);
  }

  public Occurrences locate(Query query, LocateOptions options) {
    return client.locate(INDEX, query, options);
  }

  private void stop() {
    process.destroy();
    process.onExit().join();
  }

  @Override
  public void close() {
    try {
      client.close();
    } finally {
      stop();
    }
  }
}
