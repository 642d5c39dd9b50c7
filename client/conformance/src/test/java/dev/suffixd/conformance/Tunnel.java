package dev.suffixd.conformance;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HexFormat;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** Relays TLS on loopback, whose frames a {@link Proxy} cannot read, and can break it. */
final class Tunnel implements AutoCloseable {
  private static final InetAddress LOOPBACK = InetAddress.ofLiteral("127.0.0.1");
  private static final byte[] HANDSHAKE_FAILURE_ALERT = HexFormat.of().parseHex("15030300020228");
  private static final int RECORD_HEADER_BYTES = 5;

  /** How a handshake is ended. */
  enum Refusal {
    /** As by a load balancer with no server. */
    CLOSE,
    /** As by a server that does not want the client. */
    ALERT
  }

  private final ServerSocket listener;
  private final int serverPort;
  private final AtomicBoolean armed = new AtomicBoolean();
  private final AtomicInteger relayed = new AtomicInteger();
  private final AtomicInteger refusalsLeft = new AtomicInteger();
  private volatile Refusal refusal = Refusal.CLOSE;

  /** Listens on an address of loopback. */
  Tunnel(String host, String server) throws IOException {
    listener = new ServerSocket(0, 0, InetAddress.ofLiteral(host));
    serverPort = Proxy.port(server);
    Proxy.start(() -> {
      while (true) {
        Socket client = listener.accept();
        Proxy.start(() -> serve(client));
      }
    });
  }

  String address() {
    return listener.getInetAddress().getHostAddress() + ":" + listener.getLocalPort();
  }

  /** Breaks the next long answer midway, and then refuses so many handshakes. */
  void cutAnswer(Refusal how, int handshakes) {
    refusal = how;
    refusalsLeft.set(handshakes);
    relayed.set(0);
    armed.set(true);
  }

  int refusalsLeft() {
    return refusalsLeft.get();
  }

  private void serve(Socket client) throws IOException {
    try (client) {
      if (!armed.get() && refusalsLeft.getAndUpdate(left -> Math.max(0, left - 1)) > 0) {
        client.getInputStream().skipNBytes(RECORD_HEADER_BYTES);
        if (refusal == Refusal.ALERT) {
          client.getOutputStream().write(HANDSHAKE_FAILURE_ALERT);
        }
        // Closing with input unread would reset the connection, and lose the alert.
        client.shutdownOutput();
        client.getInputStream().transferTo(OutputStream.nullOutputStream());
        return;
      }
      try (Socket server = new Socket(LOOPBACK, serverPort)) {
        client.setTcpNoDelay(true);
        server.setTcpNoDelay(true);
        Proxy.start(() -> relayAnswers(server, client));
        client.getInputStream().transferTo(server.getOutputStream());
      } catch (IOException _) {
        client.getInputStream().transferTo(OutputStream.nullOutputStream());
      }
    }
  }

  private void relayAnswers(Socket server, Socket client) throws IOException {
    try (server) {
      InputStream answers = server.getInputStream();
      byte[] buffer = new byte[16_384];
      for (int count = answers.read(buffer); count >= 0; count = answers.read(buffer)) {
        if (relayed.addAndGet(count) > Watch.MIDWAY_BYTES && armed.getAndSet(false)) {
          return;
        }
        client.getOutputStream().write(buffer, 0, count);
      }
    } finally {
      client.shutdownOutput();
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }
}
