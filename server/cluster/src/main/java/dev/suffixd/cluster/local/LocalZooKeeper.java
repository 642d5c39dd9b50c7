package dev.suffixd.cluster.local;

import dev.suffixd.catalog.system.PrivateFiles;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.apache.zookeeper.server.NIOServerCnxnFactory;
import org.apache.zookeeper.server.ServerCnxnFactory;
import org.apache.zookeeper.server.ZooKeeperServer;

/**
 * Runs ZooKeeper's own server on loopback, for {@code deploy/local-cluster}. Unlike ZooKeeper's
 * main class it can pick a free port, and prints its address.
 */
public final class LocalZooKeeper {
  private static final int TICK_MILLIS = 2_000;

  private LocalZooKeeper() {}

  /** Takes a folder, and a port or 0. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    File folder = new File(arguments[0]);
    PrivateFiles.createFolders(folder.toPath());
    ServerCnxnFactory port = new NIOServerCnxnFactory();
    port.configure(
        new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), Integer.parseInt(arguments[1])),
        0);
    port.startup(new ZooKeeperServer(folder, folder, TICK_MILLIS));
    System.out.println("127.0.0.1:" + port.getLocalPort());
    port.join();
  }
}
