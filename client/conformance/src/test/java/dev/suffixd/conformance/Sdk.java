package dev.suffixd.conformance;

import dev.suffixd.testing.Programs;
import java.io.IOException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** An SDK outside Maven, which its script {@code dev} sets up, checks and runs. */
enum Sdk {
  PYTHON("python3"),
  TYPESCRIPT("node", "npm"),
  GO("go", "gofmt", "node", "npm");

  private static final Set<Sdk> SET_UP = EnumSet.noneOf(Sdk.class);

  private final List<String> toolchain;

  Sdk(String... toolchain) {
    this.toolchain = List.of(toolchain);
  }

  /** Runs a command of the script, which may use more programs than the toolchain. */
  void run(String command, Map<String, String> environment, String... programs)
      throws IOException, InterruptedException {
    setUp();
    Map<String, String> all = new HashMap<>(environment);
    all.put("PATH", path(programs));
    Checkout.run(all, script(), command);
  }

  /** Returns the command that starts the driver. */
  List<String> driver(String... arguments) throws IOException, InterruptedException {
    return command("driver", arguments);
  }

  /** Returns the command line for a command of the script. */
  List<String> command(String name, String... arguments) throws IOException, InterruptedException {
    setUp();
    return Stream.concat(
            Stream.of("env", "PATH=" + path(), Checkout.ROOT.resolve(script()).toString(), name),
            Stream.of(arguments))
        .toList();
  }

  private void setUp() throws IOException, InterruptedException {
    synchronized (SET_UP) {
      if (!SET_UP.contains(this)) {
        Checkout.run(Map.of("PATH", path()), script(), "setup");
        SET_UP.add(this);
      }
    }
  }

  private String path(String... more) {
    return Programs.path(Stream.concat(toolchain.stream(), Stream.of(more)).toArray(String[]::new));
  }

  private String script() {
    return "client/" + name().toLowerCase(Locale.ROOT) + "/dev";
  }
}
