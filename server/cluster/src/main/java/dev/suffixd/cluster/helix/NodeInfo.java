package dev.suffixd.cluster.helix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.apache.helix.zookeeper.datamodel.ZNRecord;

/**
 * What a node tells the others of itself.
 *
 * @param address where it serves clients
 * @param peerAddress where it serves nodes
 */
public record NodeInfo(String name, String address, String peerAddress, String release) {
  /** Returns this release's card for a node. */
  public static NodeInfo of(String name, String address, String peerAddress) {
    try (InputStream in = NodeInfo.class.getResourceAsStream("release.txt")) {
      return new NodeInfo(
          name, address, peerAddress, new String(requireNonNull(in).readAllBytes(), UTF_8).strip());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static NodeInfo of(ZNRecord live) {
    return new NodeInfo(
        live.getId(),
        live.getSimpleField("address"),
        live.getSimpleField("peerAddress"),
        live.getSimpleField("release"));
  }

  ZNRecord toRecord() {
    ZNRecord fields = new ZNRecord(name);
    fields.setSimpleField("address", address);
    fields.setSimpleField("peerAddress", peerAddress);
    fields.setSimpleField("release", release);
    return fields;
  }
}
