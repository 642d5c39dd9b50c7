package dev.suffixd.app;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** The options that the tests' servers start with. */
final class TestOptions {
  private TestOptions() {}

  static Security tokens(Path file) {
    return new Security(null, null, null, file, List.of(), false);
  }

  static Clustering clustering(String zookeeper, String deepStore) {
    return new Clustering(zookeeper, deepStore, Clustering.NAME, null, null, false);
  }

  /** Returns a server on loopback that stops at once. The cluster may be null. */
  static ServerOptions local(Security security, Clustering cluster) {
    return new ServerOptions(
        "127.0.0.1:0", null, false, security, Logging.NONE, Duration.ZERO, cluster, List.of());
  }
}
