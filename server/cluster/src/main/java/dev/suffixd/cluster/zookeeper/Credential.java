package dev.suffixd.cluster.zookeeper;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import org.apache.zookeeper.ZooKeeper;

/** The password by which a cluster's nodes log in to ZooKeeper. */
public final class Credential {
  static final String SCHEME = "digest";

  private final byte[] login;

  /**
   * Derives the password from the file of the cluster's keys. The password does not reveal the
   * keys.
   */
  public Credential(byte[] keys) {
    String password =
        Hashing.sha256()
            .newHasher()
            .putString("suffixd zookeeper\n", UTF_8)
            .putBytes(keys)
            .hash()
            .toString();
    this.login = ("suffixd:" + password).getBytes(UTF_8);
  }

  /** Authenticates a session for all its later requests. */
  void show(ZooKeeper session) {
    session.addAuthInfo(SCHEME, login);
  }
}
