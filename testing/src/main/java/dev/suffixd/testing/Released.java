package dev.suffixd.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** The files in {@code released/VERSION}, to which every later release is held. */
public final class Released {
  private static final Path FOLDER =
      Path.of(System.getProperty("suffixd.checkout", "../.."), "released");

  private Released() {}

  /** Returns each release's file of a name. */
  public static List<Path> all(String name) throws IOException {
    try (Stream<Path> releases = Files.list(FOLDER)) {
      return releases
          .filter(Files::isDirectory)
          .sorted()
          .map(release -> release.resolve(name))
          .toList();
    }
  }

  /** Returns the file to write, if {@code -Drelease} names a version that lacks it. */
  public static Optional<Path> next(String name) throws IOException {
    String version = System.getProperty("release");
    if (version == null) {
      return Optional.empty();
    }
    return Optional.of(Files.createDirectories(FOLDER.resolve(version)).resolve(name))
        .filter(Files::notExists);
  }

  /** Writes some of the files below a folder as a zip file. */
  public static void pack(Path folder, Predicate<String> wanted, Path zip) throws IOException {
    try (Stream<Path> files = Files.walk(folder);
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        String name = folder.relativize(file).toString();
        if (wanted.test(name)) {
          out.putNextEntry(new ZipEntry(name));
          Files.copy(file, out);
        }
      }
    }
  }

  /** Writes the files of one of this project's own zip files into a folder. */
  public static void unpack(Path zip, Path folder) throws IOException {
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(zip))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        if (!entry.isDirectory()) {
          Path file = folder.resolve(entry.getName());
          Files.createDirectories(file.getParent());
          Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
  }
}
