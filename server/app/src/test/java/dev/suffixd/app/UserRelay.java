package dev.suffixd.app;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.suffixd.testing.Programs;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A loopback port whose connections are passed on to a server by a process of another user. */
final class UserRelay implements AutoCloseable {
  private static final String USER = "23456";

  private final List<String> command;
  private final ServerSocket port;
  private final List<Process> started = new CopyOnWriteArrayList<>();

  /** Relays to the port at the end of an address or a URL. */
  UserRelay(String target) throws IOException {
    Path self = Path.of("/proc/self");
    assumeTrue(
        Files.exists(self)
            && Files.getAttribute(self, "unix:uid").equals(0)
            && Files.readString(self.resolve("uid_map")).contains("4294967295"),
        "only Linux's root can act as a second user");
    String cat = Programs.require("cat").toString();
    command =
        List.of(
            Programs.require("setpriv").toString(),
            "--reuid=" + USER,
            "--regid=" + USER,
            "--clear-groups",
            Programs.require("bash").toString(),
            "-c",
            "exec 3<>/dev/tcp/127.0.0.1/$1; $0 <&3 & exec $0 >&3",
            cat,
            target.substring(target.lastIndexOf(':') + 1));
    port = new ServerSocket(0, 50, InetAddress.ofLiteral("127.0.0.1"));
    Thread.ofPlatform().daemon().start(this::accept);
  }

  String address() {
    return "127.0.0.1:" + port.getLocalPort();
  }

  private void accept() {
    try {
      while (true) {
        Socket client = port.accept();
        Process relay = new ProcessBuilder(command).start();
        started.add(relay);
        copy(client.getInputStream(), relay.getOutputStream());
        copy(relay.getInputStream(), client.getOutputStream());
      }
    } catch (IOException closed) {
      // The test is over.
    }
  }

  private static void copy(InputStream from, OutputStream to) {
    Thread.ofPlatform()
        .daemon()
        .start(() -> {
          byte[] buffer = new byte[8192];
          try {
            for (int read; (read = from.read(buffer)) >= 0; to.flush()) {
              to.write(buffer, 0, read);
            }
          } catch (IOException closed) {
            // One side has left.
          }
        });
  }

  @Override
  public void close() throws IOException {
    port.close();
    for (Process relay : started) {
      relay.descendants().forEach(ProcessHandle::destroyForcibly);
      relay.destroyForcibly();
    }
  }
}
