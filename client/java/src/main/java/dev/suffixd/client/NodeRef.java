package dev.suffixd.client;

import com.google.protobuf.ByteString;

/** Names a node of a suffix tree. Immutable. */
public final class NodeRef {
  public static final NodeRef ROOT = new NodeRef(dev.suffixd.v1.NodeRef.newBuilder());

  final dev.suffixd.v1.NodeRef message;

  private NodeRef(dev.suffixd.v1.NodeRef.Builder message) {
    this.message = message.build();
  }

  /** Returns the highest node whose string starts with a text. */
  public static NodeRef of(String pattern) {
    return of(Symbols.of(pattern));
  }

  /** Returns the highest node whose string starts with some symbols. */
  public static NodeRef of(Symbols pattern) {
    return new NodeRef(dev.suffixd.v1.NodeRef.newBuilder().setPattern(pattern.message()));
  }

  /** Returns the leaf of the suffix that starts at a position. */
  public static NodeRef of(Position leaf) {
    return new NodeRef(dev.suffixd.v1.NodeRef.newBuilder().setLeaf(leaf.message()));
  }

  /** Returns the node that a {@link Node#handle} came with. */
  public static NodeRef ofHandle(byte[] handle) {
    return new NodeRef(dev.suffixd.v1.NodeRef.newBuilder().setHandle(ByteString.copyFrom(handle)));
  }
}
