package dev.suffixd.catalog;

import static dev.suffixd.catalog.Folders.assertFails;
import static dev.suffixd.catalog.Folders.read;
import static dev.suffixd.catalog.Folders.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.suffixd.catalog.system.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrivateFolderTest {
  @TempDir Path folder;

  private static void fill(Path data) {
    try (Catalog catalog = Catalog.open(data, Faults.QUIET)) {
      write(catalog, "a=one", "b=two");
      write(catalog, "a=three");
      read(catalog, "docs@1");
    }
  }

  private static List<Path> below(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.skip(1).toList();
    }
  }

  private static String mode(Path file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }

  private static void open(Path file) throws IOException {
    Files.setPosixFilePermissions(
        file, PosixFilePermissions.fromString(Files.isDirectory(file) ? "rwxr-xr-x" : "rw-r--r--"));
  }

  private static void assertPrivate(Path file) throws IOException {
    assertThat(mode(file))
        .as("%s", file)
        .isEqualTo(
            Files.isDirectory(file)
                ? "rwx------"
                : file.getParent().endsWith("shards") ? "r--------" : "rw-------");
  }

  @Test
  void everyFileIsTheOwnersAloneAndShardsAreReadOnly() throws IOException {
    Path data = folder.resolve("new/data");
    fill(data);
    try (Catalog catalog = Catalog.open(data, Faults.QUIET);
        var _ = catalog.write(Folders.DOCS)) {
      assertThat(Folders.files(data.resolve("scratch"))).isNotEmpty();
      for (Path file : below(folder)) {
        assertPrivate(file);
      }
    }
  }

  @Test
  void aWriterClosesAFolderThatIsOpenToOthersAndLeavesTheUsersFilesAlone() throws IOException {
    fill(folder);
    List<Path> foreign =
        List.of(
            Files.writeString(folder.resolve("notes.txt"), "mine"),
            Files.writeString(folder.resolve("scratch/notes.scratch"), "mine"));
    Path leftover = Files.createFile(folder.resolve("scratch/" + UUID.randomUUID() + ".scratch"));
    open(folder);
    for (Path file : below(folder)) {
      open(file);
    }

    Catalog.open(folder, Faults.QUIET).close();

    assertThat(leftover).doesNotExist();
    assertThat(mode(folder)).isEqualTo("rwxr-xr-x");
    for (Path file : foreign) {
      assertThat(mode(file)).isEqualTo("rw-r--r--");
    }
    for (Path file : below(folder)) {
      if (!foreign.contains(file)) {
        assertPrivate(file);
      }
    }
  }

  @Test
  void aFolderThatThisUserMayNotEnterIsNotTakenForAnEmptyOne() throws IOException {
    fill(folder);
    Files.setPosixFilePermissions(folder, Set.of());
    try {
      assumeTrue(!Files.isReadable(folder), "root may enter any folder");
      assertFails(
          Reason.IO_FAILED,
          "no permission",
          () -> Catalog.open(folder, Faults.QUIET.withWritable(false)));
    } finally {
      PrivateFiles.restrict(folder);
    }
  }

  @Test
  void rootReadsAnotherUsersFolderButLeavesNoFilesThatTheOwnerCannotRead() throws IOException {
    assumeTrue(System.getProperty("user.name").equals("root"), "only root can give files away");
    fill(folder);
    for (Path file : below(folder)) {
      Files.setAttribute(file, "unix:uid", 4242);
    }

    assertFails(Reason.IO_FAILED, "belongs to 4242", () -> Catalog.open(folder, Faults.QUIET));

    try (Catalog reader = Catalog.open(folder, Faults.QUIET.withWritable(false))) {
      assertThat(read(reader, "docs")).containsExactly("b=two", "a=three");
    }
    for (Path file : below(folder)) {
      assertThat(Files.getAttribute(file, "unix:uid")).as("%s", file).isEqualTo(4242);
    }
  }
}
