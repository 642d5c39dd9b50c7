package dev.suffixd.bench;

import dev.suffixd.bench.harness.Disagreement;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.report.Hardware;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.suites.Suite;
import java.io.IOException;
import java.nio.file.Path;

/** Runs suites and prints their reports. A wrong answer fails the run; a missed target does not. */
final class Main {
  private Main() {}

  static void main(String[] args) throws IOException {
    Arguments arguments = Arguments.parseOrExit(args);
    Setup setup =
        new Setup(
            folder("checkout"),
            folder("distribution"),
            folder("corpora"),
            folder("peers"),
            folder("indexes"),
            folder("scratch"),
            arguments.quick());
    System.out.println(Hardware.describe());
    if (setup.quick()) {
      System.out.printf(
          "%nA quick run, on the first %d MiB of each corpus. The targets are for full runs.%n",
          Setup.QUICK_BYTES >> 20);
    }
    boolean agreed = true;
    for (Suite suite : arguments.suites()) {
      Report report = new Report();
      long start = System.nanoTime();
      try {
        suite.run(setup, report);
      } catch (Disagreement e) {
        System.err.println("bench: THE ANSWERS DIFFER in " + suite.name() + ": " + e.getMessage());
        System.exit(1);
      }
      System.err.printf("%s took %.0f s%n", suite.name(), (System.nanoTime() - start) / 1e9);
      System.out.printf(
          "%n## %s%n%n%s%n%n%s", suite.name(), suite.description(), report.markdown());
      agreed &= !report.hasDisagreements();
    }
    if (!agreed) {
      System.err.println("bench: THE ANSWERS DIFFER; the report says where");
      System.exit(1);
    }
  }

  private static Path folder(String name) {
    return Path.of(System.getProperty("bench." + name)).toAbsolutePath();
  }
}
