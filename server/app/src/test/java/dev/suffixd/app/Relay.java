package dev.suffixd.app;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Passes connections on to a port of loopback, until the test cuts them. */
final class Relay implements AutoCloseable {
  private final ServerSocket port = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private volatile boolean cut;

  Relay(String target) throws IOException {
    int to = Integer.parseInt(target.substring(target.lastIndexOf(':') + 1));
    Thread.ofVirtual().start(() -> accept(to));
  }

  String address() {
    return "127.0.0.1:" + port.getLocalPort();
  }

  private void accept(int to) {
    try {
      while (true) {
        Socket client = port.accept();
        if (cut) {
          client.close();
          continue;
        }
        Socket server = new Socket(InetAddress.getLoopbackAddress(), to);
        sockets.add(client);
        Thread.ofVirtual().start(() -> pass(client, server));
        Thread.ofVirtual().start(() -> pass(server, client));
      }
    } catch (IOException e) {
      // The relay is closed.
    }
  }

  private static void pass(Socket from, Socket to) {
    try (from;
        to) {
      from.getInputStream().transferTo(to.getOutputStream());
    } catch (IOException e) {
      // Either side has left.
    }
  }

  /** Ends all connections, and takes none until {@link #mend}. */
  void cut() throws IOException {
    cut = true;
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  void mend() {
    cut = false;
  }

  @Override
  public void close() throws IOException {
    port.close();
    cut();
  }
}
