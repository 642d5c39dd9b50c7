package dev.suffixd.deploy;

import com.sun.security.auth.module.UnixSystem;
import dev.suffixd.testing.Programs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Stands in for a container or a host. Its paths are under a folder and its ports are free ones on
 * loopback. If the test is root, its commands are another user's, who can write only to volumes.
 */
final class Machine {
  private static final boolean ROOT = new UnixSystem().getUid() == 0;
  private static final Pattern PATH = Pattern.compile("(?<![\\w/])/(etc|opt|var)/");
  private static final Pattern ADDRESS = Pattern.compile("0\\.0\\.0\\.0:(\\d+)");

  private final Installation installation;
  private final Path root;
  private final int user;
  private final Map<String, String> environment = new HashMap<>();
  private final Map<String, Integer> ports = new HashMap<>();

  Machine(Installation installation, Path folder, String home, int user) throws IOException {
    this.installation = installation;
    this.root = open(folder.toRealPath());
    this.user = user;
    link(home, installation.home());
    environment.put("PATH", Programs.pathForAnyUser("curl"));
    environment.put("HOME", root.toString());
    environment.put("JAVA_HOME", installation.runtime().toString());
    // The tests share few processors, and these servers do little.
    environment.put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1");
  }

  /** Returns a text with its paths and addresses moved here. */
  String moved(String text) {
    String paths = PATH.matcher(text).replaceAll(Matcher.quoteReplacement(root.toString()) + "$0");
    return ADDRESS.matcher(paths).replaceAll(match -> address(match.group(1)));
  }

  /** Returns where a port of the machine is. */
  String address(String port) {
    return "127.0.0.1:" + ports.computeIfAbsent(port, _ -> freePort());
  }

  private int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return ports.containsValue(socket.getLocalPort()) ? freePort() : socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void set(String variable, String value) {
    environment.put(variable, moved(value).replace("$PATH", environment.get("PATH")));
  }

  /** Mounts a volume that is fresh from mkfs. */
  void mountVolume(String path) throws IOException {
    Path volume = Files.createDirectory(place(path));
    Files.setPosixFilePermissions(
        Files.createDirectory(volume.resolve("lost+found")),
        PosixFilePermissions.fromString("rwx------"));
    if (ROOT) {
      Files.setAttribute(volume, "unix:uid", user);
    }
  }

  /** Mounts the folder {@code tls} or {@code tokens}. */
  void mountSecret(String name, String path) throws IOException {
    link(path, installation.secrets().resolve(name));
  }

  void write(String path, String text) throws IOException {
    open(Files.writeString(place(path), text));
  }

  /** Prepares a command, which has only the machine's variables. */
  ProcessBuilder command(List<String> words) {
    List<String> all = new ArrayList<>();
    if (ROOT) {
      all.add(Programs.require("setpriv").toString());
      all.addAll(List.of("--reuid=" + user, "--regid=" + user, "--clear-groups", "--no-new-privs"));
    }
    all.add(Programs.require("env").toString());
    words.forEach(word -> all.add(moved(word)));
    ProcessBuilder builder = new ProcessBuilder(all).directory(root.toFile());
    builder.environment().clear();
    builder.environment().put("SUFFIXD_START_CACHE", "off");
    builder.environment().putAll(environment);
    return builder;
  }

  Outcome run(List<String> words) throws IOException {
    return Outcome.of(command(words));
  }

  private void link(String path, Path target) throws IOException {
    Files.createSymbolicLink(place(path), target);
  }

  /** Returns where a path is, and makes the folders above it. */
  private Path place(String path) throws IOException {
    Path place = root.resolve(path.substring(1));
    Files.createDirectories(place.getParent());
    for (Path above = place.getParent(); !above.equals(root); above = above.getParent()) {
      open(above);
    }
    return place;
  }

  private static Path open(Path path) throws IOException {
    return Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwxr-xr-x"));
  }
}
