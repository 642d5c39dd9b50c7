package dev.suffixd.cluster.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HeadTest {
  /** These bytes are in users' ZooKeepers, and must never change. */
  @Test
  void formatOneIsRead() {
    byte[] stored = "format=1\nkeys=keys/k\nentry=log/e\nwriter=10.0.0.1_7979\n".getBytes(UTF_8);

    assertThat(Head.decode(stored, 7)).isEqualTo(new Head("keys/k", "log/e", "10.0.0.1_7979", 7));
  }
}
