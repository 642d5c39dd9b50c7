package dev.suffixd.cluster.helix;

import org.apache.helix.zookeeper.datamodel.ZNRecord;

/**
 * What a node tells the others about itself.
 *
 * @param address where it serves clients
 * @param peerAddress where it serves nodes
 */
public record NodeInfo(String name, String address, String peerAddress, Release release) {
  /** Describes a node of this release. */
  public static NodeInfo of(String name, String address, String peerAddress) {
    return new NodeInfo(name, address, peerAddress, Release.CURRENT);
  }

  static NodeInfo of(ZNRecord live) {
    return new NodeInfo(
        live.getId(),
        live.getSimpleField("address"),
        live.getSimpleField("peerAddress"),
        Release.decode(live.getSimpleField("release")));
  }

  ZNRecord toRecord() {
    ZNRecord fields = new ZNRecord(name);
    fields.setSimpleField("address", address);
    fields.setSimpleField("peerAddress", peerAddress);
    // A node of 0.1.0 refuses to join unless this is exactly its own release's name.
    fields.setSimpleField("release", release.encode());
    return fields;
  }
}
