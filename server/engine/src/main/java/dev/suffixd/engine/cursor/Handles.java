package dev.suffixd.engine.cursor;

import dev.suffixd.catalog.Snapshot;
import java.nio.LongBuffer;

/** The handles of one version's nodes: their names, sealed. For one thread. */
public final class Handles {
  private final Seals seals;
  private final long version;

  public Handles(Snapshot snapshot) {
    this.seals = new Seals(snapshot.index(), Seals.Kind.HANDLE);
    this.version = snapshot.version().number();
  }

  public byte[] seal(NodeName node) {
    return seals.seal(
        version,
        2L * node.shard() + (node.leaf() ? 1 : 0),
        (long) node.position() << 32 | node.depth(),
        node.rows());
  }

  public NodeName open(byte[] handle) {
    LongBuffer in = seals.open(version, handle);
    long shard = in.get();
    long string = in.get();
    return new NodeName(
        (int) (shard / 2), (int) (string >>> 32), (int) string, shard % 2 == 1, in.get());
  }
}
