package dev.suffixd.engine.cursor;

import dev.suffixd.catalog.spi.Snapshot;
import java.nio.LongBuffer;

/** The handles of one version's nodes: each is a signed {@link NodeString}. For one thread. */
public final class Handles {
  private final Signatures signatures;
  private final long version;

  public Handles(Snapshot snapshot) {
    this.signatures = new Signatures(snapshot.index(), Signatures.Kind.HANDLE);
    this.version = snapshot.version().number();
  }

  public byte[] seal(NodeString node) {
    return signatures.seal(
        version,
        2L * node.shard() + (node.leaf() ? 1 : 0),
        (long) node.position() << 32 | node.depth(),
        node.rows());
  }

  public NodeString open(byte[] handle) {
    LongBuffer in = signatures.open(version, handle);
    long shard = in.get();
    long string = in.get();
    return new NodeString(
        (int) (shard / 2), (int) (string >>> 32), (int) string, shard % 2 == 1, in.get());
  }
}
