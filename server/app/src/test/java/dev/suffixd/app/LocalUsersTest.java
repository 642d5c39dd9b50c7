package dev.suffixd.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.suffixd.app.SocketTable.Ends;
import dev.suffixd.rpc.access.PeerUser;
import dev.suffixd.testing.Programs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.StandardProtocolFamily;
import java.nio.ByteOrder;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class LocalUsersTest {
  private static final Ends ACCEPTED = new Ends(at("127.0.0.1", 7979), at("127.0.0.1", 40000));
  private static final String ROW =
      "   1: %s %s 01 00000000:00000000 00:00000000 00000000 %5d 0 %d 1\n";
  private static final Map<Ends, Long> SAME_USER = Map.of(ACCEPTED, 7L, ACCEPTED.reversed(), 7L);

  @TempDir Path proc;

  private static InetSocketAddress at(String host, int port) {
    return new InetSocketAddress(InetAddress.ofLiteral(host), port);
  }

  private static LocalUsers users(SocketTable table) {
    return new LocalUsers(table, new LogLines(Logging.NONE));
  }

  private static PeerUser user(SocketTable table, Ends accepted) {
    return users(table).of(accepted.local(), accepted.remote()).join();
  }

  private void write(String file, String text) throws IOException {
    Files.createDirectories(proc.resolve(file).getParent());
    Files.writeString(proc.resolve(file), text);
  }

  /** The server's socket is an IPv6 one, and the client's an IPv4 one from port 40000 (9C40). */
  @ParameterizedTest
  @CsvSource({
    "the same user,        1000,  1000,  0100007F:9C40, 0100007F:1F2B, 9, 4294967295, OWNER",
    "root,                 1000,  0,     0100007F:9C40, 0100007F:1F2B, 9, 4294967295, OWNER",
    "another user,         1000,  1001,  0100007F:9C40, 0100007F:1F2B, 9, 4294967295, OTHER",
    "not root,             0,     1001,  0100007F:9C40, 0100007F:1F2B, 9, 4294967295, OTHER",
    "a closed socket,      1000,  0,     0100007F:9C40, 0100007F:1F2B, 0, 4294967295, OTHER",
    "from another address, 1000,  1000,  0200007F:9C40, 0100007F:1F2B, 9, 4294967295, OTHER",
    "from another port,    1000,  1000,  0100007F:9C41, 0100007F:1F2B, 9, 4294967295, OTHER",
    "to another address,   1000,  1000,  0100007F:9C40, 0200007F:1F2B, 9, 4294967295, OTHER",
    "to another port,      1000,  1000,  0100007F:9C40, 0100007F:1F2C, 9, 4294967295, OTHER",
    "nobody itself,        65534, 65534, 0100007F:9C40, 0100007F:1F2B, 9, 4294967295, OWNER",
    "in a namespace,       1000,  1000,  0100007F:9C40, 0100007F:1F2B, 9, 65536,      OWNER",
    "an unmapped client,   0,     65534, 0100007F:9C40, 0100007F:1F2B, 9, 1,          OTHER",
    "both unmapped,        65534, 65534, 0100007F:9C40, 0100007F:1F2B, 9, 1,          UNKNOWN"
  })
  void linuxsTableDecides(
      String name,
      int server,
      int client,
      String from,
      String to,
      int inode,
      long mapped,
      PeerUser expected)
      throws IOException {
    assumeTrue(ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN);
    String loopback = "0000000000000000FFFF00000100007F:";
    write("net/tcp6", "heading\n" + ROW.formatted(loopback + "1F2B", loopback + "9C40", server, 8));
    write("net/tcp", "heading\n" + ROW.formatted(from, to, client, inode));
    write("self/uid_map", "         0          0 %10d\n".formatted(mapped));
    write("sys/kernel/overflowuid", "65534\n");

    assertEquals(expected, user(new ProcSockets(proc), ACCEPTED), name);
  }

  @Test
  void aSystemThatTellsNothingLetsNobodyIn() {
    assertEquals(PeerUser.UNKNOWN, user(new ProcSockets(proc), ACCEPTED));
    assertEquals(PeerUser.UNKNOWN, user(new LsofSockets(proc.resolve("lsof")), ACCEPTED));
  }

  @Test
  void aSocketThatOneReadingMissesIsFoundByTheNext() {
    Iterator<Map<Ends, Long>> readings =
        List.of(Map.of(ACCEPTED, 7L), Map.of(ACCEPTED.reversed(), 7L), SAME_USER).iterator();

    assertEquals(PeerUser.OWNER, user(_ -> readings.next(), ACCEPTED));
  }

  @Test
  void connectionsThatComeDuringAReadingWaitElsewhereAndShareTheNext() {
    CompletableFuture<Map<Ends, Long>> reading = new CompletableFuture<>();
    AtomicInteger readings = new AtomicInteger();
    LocalUsers users =
        users(_ -> {
          readings.incrementAndGet();
          return reading.join();
        });
    List<CompletableFuture<PeerUser>> lookups =
        Stream.generate(() -> users.of(ACCEPTED.local(), ACCEPTED.remote())).limit(5000).toList();

    reading.complete(SAME_USER);

    assertThat(lookups).map(CompletableFuture::join).containsOnly(PeerUser.OWNER);
    assertThat(readings).hasValueBetween(1, 2);
  }

  @ParameterizedTest
  @CsvSource({
    "false, 127.0.0.1, INET", "false, 127.0.0.1, INET6", "false, ::1, INET6",
    "true, 127.0.0.1, INET", "true, 127.0.0.1, INET6", "true, ::1, INET6"
  })
  void aRealSocketIsItsUsersUntilItIsClosed(
      boolean lsof, String host, StandardProtocolFamily family) throws IOException {
    assumeTrue(lsof || Files.exists(Path.of("/proc/net/tcp")), "this is not Linux");
    assumeTrue(
        family == StandardProtocolFamily.INET
            || NetworkInterface.getByInetAddress(InetAddress.ofLiteral("::1")) != null,
        "this machine has no IPv6");
    SocketTable table =
        lsof ? new LsofSockets(Programs.require("lsof")) : new ProcSockets(Path.of("/proc"));
    try (ServerSocket port = new ServerSocket(0, 1, InetAddress.ofLiteral(host));
        SocketChannel client = SocketChannel.open(family)) {
      client.connect(port.getLocalSocketAddress());
      try (Socket accepted = port.accept()) {
        Ends ends = new Ends(at(host, port.getLocalPort()), at(host, accepted.getPort()));
        assertEquals(PeerUser.OWNER, user(table, ends));
        client.socket().close();
        assertEquals(PeerUser.OTHER, user(table, ends));
      }
    }
  }

  @Test
  void lsofsSocketsBelongToTheUserOfTheirProcess() {
    String listed =
        "p10 u501 f5 n127.0.0.1:7979 f6 n127.0.0.1:7979->127.0.0.1:40000"
            + " p11 u502 f3 n127.0.0.1:40000->127.0.0.1:7979 f4 n[::1]:1->[::1]:7979"
            + " p12 u501 f4 n[::1]:1->[::1]:7979";

    assertEquals(
        Map.of(
            ACCEPTED,
            501L,
            ACCEPTED.reversed(),
            502L,
            new Ends(at("::1", 1), at("::1", 7979)),
            SocketTable.UNCERTAIN),
        LsofSockets.parse(List.of(listed.split(" "))));
  }
}
