package dev.suffixd.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;

/**
 * Linux's sockets, from {@code net/tcp} and {@code net/tcp6}.
 *
 * @param proc where the proc file system is
 */
record ProcSockets(Path proc) implements SocketTable {
  private static final int LOCAL = 1;
  private static final int REMOTE = 2;
  private static final int USER = 7;
  private static final int INODE = 9;
  private static final int WORD_DIGITS = 8;
  private static final int PORT_DIGITS = 4;
  private static final String ALL_USERS = "4294967295";

  @Override
  public Map<Ends, Long> users(Set<Integer> ports) throws IOException {
    Map<Ends, Long> users = new HashMap<>();
    long unmapped = unmappedUser();
    for (String name : List.of("net/tcp", "net/tcp6")) {
      // A kernel without IPv6 has no tcp6.
      if (Files.exists(proc.resolve(name))) {
        try (BufferedReader rows = Files.newBufferedReader(proc.resolve(name), ISO_8859_1)) {
          rows.readLine();
          for (String row; (row = rows.readLine()) != null; ) {
            add(row, ports, unmapped, users);
          }
        }
      }
    }
    return users;
  }

  private static void add(String row, Set<Integer> ports, long unmapped, Map<Ends, Long> users)
      throws IOException {
    StringTokenizer words = new StringTokenizer(row);
    String[] fields = new String[INODE + 1];
    for (int i = 0; i < fields.length; i++) {
      fields[i] = words.nextToken();
    }
    // A socket that its process has closed has no inode, and is listed as root's.
    if (!fields[INODE].equals("0")
        && (ports.contains(port(fields[LOCAL])) || ports.contains(port(fields[REMOTE])))) {
      long user = Long.parseLong(fields[USER]);
      SocketTable.add(
          users,
          new Ends(address(fields[LOCAL]), address(fields[REMOTE])),
          user == unmapped ? UNCERTAIN : user);
    }
  }

  /** In a user namespace, all the users that it does not map are listed under one id. */
  private long unmappedUser() throws IOException {
    Path map = proc.resolve("self/uid_map");
    return Files.notExists(map) || firstLine(map).endsWith(" " + ALL_USERS)
        ? UNCERTAIN
        : Long.parseLong(firstLine(proc.resolve("sys/kernel/overflowuid")));
  }

  /** Reads with one large buffer, since a sysctl file must be read in a single call. */
  private static String firstLine(Path file) throws IOException {
    return Files.readAllLines(file, ISO_8859_1).stream().findFirst().orElse("").strip();
  }

  private static int port(String field) {
    return HexFormat.fromHexDigits(field, field.length() - PORT_DIGITS, field.length());
  }

  /** The address is printed as 32-bit words in the machine's byte order. */
  private static InetSocketAddress address(String field) throws IOException {
    int digits = field.indexOf(':');
    ByteBuffer bytes = ByteBuffer.allocate(digits / 2).order(ByteOrder.nativeOrder());
    for (int at = 0; at < digits; at += WORD_DIGITS) {
      bytes.putInt(HexFormat.fromHexDigits(field, at, at + WORD_DIGITS));
    }
    return new InetSocketAddress(InetAddress.getByAddress(bytes.array()), port(field));
  }
}
