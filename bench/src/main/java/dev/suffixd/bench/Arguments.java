package dev.suffixd.bench;

import static java.util.stream.Collectors.joining;

import dev.suffixd.bench.suites.ClusterSuite;
import dev.suffixd.bench.suites.Suite;
import java.util.ArrayList;
import java.util.List;

/** The command line of {@code bench/run}. */
record Arguments(boolean quick, List<Suite> suites) {
  /** Checks the arguments and prints the suites to run, before the long steps of the script. */
  static void main(String[] args) {
    parseOrExit(args).suites().forEach(suite -> System.out.println(suite.name()));
  }

  static Arguments parseOrExit(String[] args) {
    boolean quick = false;
    List<Suite> suites = new ArrayList<>();
    for (String word : args) {
      List<Suite> named = Suite.all().stream().filter(suite -> suite.name().equals(word)).toList();
      if (word.equals("--quick")) {
        quick = true;
      } else if (named.isEmpty()) {
        System.err.printf(
            "usage: bench/run [--quick] [SUITE...], where a SUITE is one of: %s%n",
            Suite.all().stream().map(Suite::name).collect(joining(", ")));
        System.exit(2);
      }
      suites.addAll(named);
    }
    List<Suite> usual = new ArrayList<>(Suite.all());
    if (quick) {
      // A quick run skips the cluster suite, since starting its processes alone takes a minute.
      usual.removeIf(ClusterSuite.class::isInstance);
    }
    return new Arguments(quick, suites.isEmpty() ? usual : suites);
  }
}
