package dev.suffixd.bench.suites;

import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.report.Report;
import java.io.IOException;

/** Layouts and trees beside each other. It asks shards directly, one operation at a time. */
final class FormatsSuite implements Suite {
  @Override
  public String name() {
    return "formats";
  }

  @Override
  public String description() {
    return "Every layout with every tree, and the ways to search for a child, on one thread.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    System.err.println("formats: every layout and tree");
    FormatTables.add(setup, report);
    System.err.println("formats: child search");
    report.add(ChildSearchTable.measure(setup));
  }
}
