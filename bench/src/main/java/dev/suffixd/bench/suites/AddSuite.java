package dev.suffixd.bench.suites;

import dev.suffixd.bench.harness.Disagreement;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.report.Figures;
import dev.suffixd.bench.report.Measure;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.KernelServer;
import java.io.IOException;
import java.util.List;

/** The time to index the kernel tree, beside release 0.1.0. */
final class AddSuite implements Suite {
  @Override
  public String name() {
    return "add";
  }

  @Override
  public String description() {
    return "One cold `add` of the kernel tree with the default settings, beside release 0.1.0. It"
        + " has no figure if an earlier run built the indexes.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    try (KernelServer ours = KernelServer.ofCheckout(setup);
        KernelServer released = KernelServer.ofRelease(setup)) {
      for (String pattern : List.of("struct", "kfree(", "\n")) {
        if (ours.count(pattern) != released.count(pattern)) {
          throw new Disagreement("the count of " + pattern + " is not that of release 0.1.0");
        }
      }
      if (ours.buildSeconds().isPresent() && released.buildSeconds().isPresent()) {
        report.add(
            Measure.speed("`add` : release 0.1.0", "s").withTarget(1.7),
            "linux",
            new Figures(ours.buildSeconds().orElseThrow(), released.buildSeconds().orElseThrow()));
      }
    }
  }
}
