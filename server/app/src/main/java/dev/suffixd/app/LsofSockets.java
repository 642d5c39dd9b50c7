package dev.suffixd.app;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * The sockets that {@code lsof} lists, for macOS. It shows a user other than root only that user's
 * own processes.
 */
record LsofSockets(Path lsof) implements SocketTable {
  private static final long PATIENCE_SECONDS = 30;

  @Override
  public Map<Ends, Long> users(Set<Integer> ports) throws IOException {
    // Numbers for hosts and ports, no calls that may block, and the fields for user and name.
    List<String> command = new ArrayList<>(List.of(lsof.toString(), "-nPbw", "-Fun"));
    ports.forEach(port -> command.add("-iTCP:" + port));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    var _ =
        process
            .onExit()
            .orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
            .exceptionally(_ -> process.destroyForcibly());
    try (BufferedReader lines = process.inputReader()) {
      return parse(lines.lines().toList());
    }
  }

  /**
   * Parses lsof's output, one field per line: {@code p} starts a process, {@code u} is its user,
   * and {@code n} is a socket.
   */
  static Map<Ends, Long> parse(List<String> lines) {
    Map<Ends, Long> users = new HashMap<>();
    long user = UNCERTAIN;
    for (String line : lines) {
      if (line.startsWith("p")) {
        user = UNCERTAIN;
      } else if (line.startsWith("u")) {
        user = Long.parseLong(line.substring(1));
      } else if (line.startsWith("n") && line.contains("->")) {
        String[] ends = line.substring(1).split("->", 2);
        SocketTable.add(users, new Ends(address(ends[0]), address(ends[1])), user);
      }
    }
    return users;
  }

  private static InetSocketAddress address(String text) {
    int colon = text.lastIndexOf(':');
    return new InetSocketAddress(
        InetAddress.ofLiteral(text.substring(0, colon)),
        Integer.parseInt(text.substring(colon + 1)));
  }
}
