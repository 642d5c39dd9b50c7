package dev.suffixd.conformance;

import dev.suffixd.testing.Programs;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** An SDK outside Maven, which its script {@code dev} sets up, checks and runs. */
enum Sdk {
  PYTHON("python3", "npm"),
  TYPESCRIPT("node", "npm"),
  GO("go", "npm");

  private static final Set<Sdk> SET_UP = EnumSet.noneOf(Sdk.class);

  private final List<String> toolchain;

  Sdk(String... toolchain) {
    this.toolchain = List.of(toolchain);
  }

  /** Runs a command of the script. */
  void run(String command, Map<String, String> environment)
      throws IOException, InterruptedException {
    setUp();
    Checkout.run(environment, script(), command);
  }

  /** Returns the command that starts the driver. */
  List<String> driver(String... arguments) throws IOException, InterruptedException {
    setUp();
    return Stream.concat(
            Stream.of(Checkout.ROOT.resolve(script()).toString(), "driver"), Stream.of(arguments))
        .toList();
  }

  private void setUp() throws IOException, InterruptedException {
    toolchain.forEach(Programs::require);
    synchronized (SET_UP) {
      if (!SET_UP.contains(this)) {
        Checkout.run(Map.of(), script(), "setup");
        SET_UP.add(this);
      }
    }
  }

  private String script() {
    return "client/" + name().toLowerCase(Locale.ROOT) + "/dev";
  }
}
