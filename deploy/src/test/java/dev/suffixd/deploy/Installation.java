package dev.suffixd.deploy;

import dev.suffixd.app.TokenFile;
import dev.suffixd.testing.Authority;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;

/**
 * What an administrator brings, in a folder that every user can read.
 *
 * @param home the distribution, unpacked and read-only
 * @param runtime a Java with no compiler
 * @param secrets the folders {@code tls} and {@code tokens}
 * @param ca the authority of the server's certificate
 */
record Installation(Path home, Path runtime, Path secrets, Path ca, String token) {
  static final String VERSION = System.getProperty("suffixd.version");
  static final Path ARCHIVE = Source.FOLDER.resolve("target/suffixd-" + VERSION + ".tar.gz");

  /** Returns the distribution's folder, which has a space in its path. */
  static Path unpack(Path folder) throws IOException {
    Path unpacked = Files.createDirectory(folder.resolve("un packed"));
    Outcome.of("tar", "-xpzf", ARCHIVE, "-C", unpacked).ok();
    return unpacked.resolve("suffixd-" + VERSION);
  }

  static Installation in(Path temporary) throws IOException {
    Path folder = temporary.toRealPath();
    Path home = unpack(folder);
    Outcome.of("chmod", "-R", "a-w", home).ok();
    Path runtime = folder.resolve("jre");
    copyRuntime(runtime);

    Path secrets = folder.resolve("secrets");
    Path tls = Files.createDirectories(secrets.resolve("tls"));
    Authority authority = new Authority(folder.resolve("authority"));
    Authority.Identity server = authority.issue("server");
    Files.copy(server.certificate(), tls.resolve("tls.crt"));
    Files.copy(server.key(), tls.resolve("tls.key"));
    String token =
        new TokenFile(secrets.resolve("tokens/tokens")).create("test", "write", List.of("*"));
    Outcome.of("chmod", "-R", "a+rX", secrets, runtime).ok();
    for (Path open : List.of(folder, home.getParent())) {
      Files.setPosixFilePermissions(open, PosixFilePermissions.fromString("rwxr-xr-x"));
    }
    return new Installation(home, runtime, secrets, authority.certificate(), token);
  }

  /** A copy, since this JDK may be in a home folder that another user cannot enter. */
  private static void copyRuntime(Path runtime) throws IOException {
    Path jdk = Path.of(System.getProperty("java.home"));
    for (String part : List.of("bin/java", "conf", "lib", "release")) {
      try (Stream<Path> files = Files.walk(jdk.resolve(part), FileVisitOption.FOLLOW_LINKS)) {
        for (Path file : files.filter(Installation::isNeeded).toList()) {
          Path copy = runtime.resolve(jdk.relativize(file));
          Files.createDirectories(copy.getParent());
          Files.copy(file, copy);
        }
      }
    }
  }

  private static boolean isNeeded(Path file) {
    return Files.isRegularFile(file)
        && !file.toString().matches(".*(src\\.zip|ct\\.sym|(_coh|_nocoops)\\.jsa)");
  }
}
