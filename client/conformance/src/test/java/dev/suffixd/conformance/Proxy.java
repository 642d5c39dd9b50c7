package dev.suffixd.conformance;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Relays HTTP/2 on loopback, and shows each call's frames to the watch under which it began. */
final class Proxy implements AutoCloseable {
  private static final int PREFACE_BYTES = 24;
  private static final InetAddress LOOPBACK = InetAddress.ofLiteral("127.0.0.1");

  private final ServerSocket listener = new ServerSocket(0, 0, LOOPBACK);
  private final Set<Socket> toServer = ConcurrentHashMap.newKeySet();
  private volatile Watch watch = new Watch(Fault.NONE);

  /** 0 while there is no server. */
  private volatile int serverPort;

  /** Work on sockets, which ends when one of them does. */
  interface Relay {
    void run() throws IOException;
  }

  Proxy(String server) throws IOException {
    connectTo(server);
    start(() -> {
      while (true) {
        Socket client = listener.accept();
        start(() -> serve(client));
      }
    });
  }

  String address() {
    return LOOPBACK.getHostAddress() + ":" + listener.getLocalPort();
  }

  /** Sends new connections to a server on loopback. */
  void connectTo(String server) {
    serverPort = port(server);
  }

  static int port(String address) {
    return Integer.parseInt(address.substring(address.lastIndexOf(':') + 1));
  }

  /** Breaks all connections, and closes new ones at once until there is a server again. */
  void disconnect() throws IOException {
    serverPort = 0;
    for (Socket socket : toServer) {
      socket.close();
    }
    toServer.clear();
  }

  /** Returns the watch of the calls that begin from now on. */
  Watch watch(Fault fault) {
    watch = new Watch(fault);
    return watch;
  }

  private void serve(Socket client) throws IOException {
    int port = serverPort;
    try (client) {
      if (port == 0) {
        return;
      }
      Map<Integer, Watch> calls = new ConcurrentHashMap<>();
      try (Socket server = new Socket(LOOPBACK, port)) {
        toServer.add(server);
        client.setTcpNoDelay(true);
        server.setTcpNoDelay(true);
        start(() -> relayAnswers(server, client, calls));
        relayRequests(client, server, calls);
      } finally {
        // Closing with input unread would reset the connection, and lose what was relayed.
        client.getInputStream().transferTo(OutputStream.nullOutputStream());
      }
    }
  }

  private void relayRequests(Socket client, Socket server, Map<Integer, Watch> calls)
      throws IOException {
    server.getOutputStream().write(client.getInputStream().readNBytes(PREFACE_BYTES));
    relay(
        client,
        server,
        frame -> {
          if (frame.isHeaders()) {
            calls.putIfAbsent(frame.stream(), watch);
          }
          Watch call = calls.get(frame.stream());
          return call == null ? Watch.Verdict.PASS : call.onRequest(frame);
        });
  }

  private static void relayAnswers(Socket server, Socket client, Map<Integer, Watch> calls)
      throws IOException {
    try (server) {
      relay(
          server,
          client,
          frame -> {
            Watch call = calls.get(frame.stream());
            return call == null ? Watch.Verdict.PASS : call.onAnswer(frame);
          });
    } finally {
      client.shutdownOutput();
    }
  }

  private static void relay(Socket from, Socket to, Function<Frame, Watch.Verdict> judge)
      throws IOException {
    while (true) {
      Frame frame = Frame.read(from.getInputStream());
      switch (judge.apply(frame)) {
        case PASS -> to.getOutputStream().write(frame.bytes());
        case DROP -> {}
        case CUT -> {
          return;
        }
      }
    }
  }

  static void start(Relay relay) {
    Thread.ofPlatform()
        .daemon()
        .start(() -> {
          try {
            relay.run();
          } catch (IOException _) {
            // A socket has ended, which its other side learns by itself.
          }
        });
  }

  @Override
  public void close() throws IOException {
    listener.close();
    disconnect();
  }
}
