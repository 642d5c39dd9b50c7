package dev.suffixd.bench.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Writes the command that starts this JVM with this class path, a word a line. */
public final class JavaCommand {
  private JavaCommand() {}

  static void main(String[] args) throws IOException {
    Files.write(Path.of(args[0]), words());
  }

  /** Runs a main class in a new JVM, and returns the numbers that it prints. */
  public static double[] run(Class<?> main, Object... arguments) throws IOException {
    return run(List.of(), main, arguments);
  }

  /** Does the same with all of that JVM's threads on one core. */
  public static double[] runOnOneCore(Class<?> main, Object... arguments) throws IOException {
    return run(List.of("taskset", "-c", "0"), main, arguments);
  }

  private static double[] run(List<String> prefix, Class<?> main, Object... arguments)
      throws IOException {
    List<String> command = new ArrayList<>(prefix);
    command.addAll(words());
    command.add("--enable-native-access=ALL-UNNAMED");
    command.add("--sun-misc-unsafe-memory-access=allow");
    command.add(main.getName());
    Stream.of(arguments).map(Object::toString).forEach(command::add);
    return Timed.program(command, 0).answer().lines().mapToDouble(Double::parseDouble).toArray();
  }

  public static List<String> words() {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    return List.of(java.toString(), "-cp", System.getProperty("java.class.path"));
  }
}
