package dev.suffixd.bench.suites;

import dev.suffixd.app.Server;
import dev.suffixd.app.ServerOptions;
import dev.suffixd.app.Settings;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.report.Bounded;
import dev.suffixd.bench.report.Report;
import dev.suffixd.client.NodeRef;
import dev.suffixd.client.SuffixdClient;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;

/** Streams the default layout's tree to the Java SDK. */
final class WalkSuite implements Suite {
  private static final String INDEX = "english";

  @Override
  public String name() {
    return "walk";
  }

  @Override
  public String description() {
    return "A walk of english in the default layout, from a server on loopback to the Java SDK. 2"
        + " µs a node is 500,000 a second.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    try (Server server =
            Server.start(Settings.of(setup.newFolder()), ServerOptions.on("127.0.0.1:0"));
        SuffixdClient client = SuffixdClient.connect(server.address());
        InputStream text = Files.newInputStream(setup.flat(INDEX))) {
      client.createIndex(INDEX);
      client.write(INDEX).put(dev.suffixd.client.Put.named(INDEX), text).commit();
      micros(client, 20, setup.fewer(500_000));
      report.add(
          Bounded.of(
                  "the first 10 million nodes, no strings",
                  "µs a node",
                  micros(client, 0, setup.fewer(10_000_000)))
              .atMost(2));
      report.add(
          Bounded.of(
                  "the first 2 million, strings of 20 symbols",
                  "µs a node",
                  micros(client, 20, setup.fewer(2_000_000)))
              .atMost(10));
    }
  }

  private static double micros(SuffixdClient client, int clip, long limit) {
    long start = System.nanoTime();
    long nodes =
        client
            .tree(INDEX)
            .withClip(clip)
            .walk(NodeRef.ROOT, dev.suffixd.client.WalkOptions.DEFAULT.withLimit(limit))
            .stream()
            .count();
    return (System.nanoTime() - start) / 1e3 / (double) nodes;
  }
}
