package dev.suffixd.catalog.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.testing.Damage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChangeCheckTest {
  private static final int MANY = ChangeCheck.CHECKS_BY_PATH + 2;

  @TempDir Path folder;
  private Path file;

  private ChangeCheck afterChecks(int checks) throws IOException {
    file = Files.write(Files.createTempFile(folder, "", ""), new byte[100]).toRealPath();
    FileStamp stamp = FileStamp.of(file);
    stamp.awaitNextTick();
    ChangeCheck check = new ChangeCheck(stamp);
    assertThat(IntStream.range(0, checks).noneMatch(_ -> check.isStale())).isTrue();
    return check;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, ChangeCheck.CHECKS_BY_PATH, MANY})
  void aWriteOrAReplacementShowsAndAReadOrADeletionDoesNot(int checks) throws IOException {
    try (ChangeCheck check = afterChecks(checks)) {
      Files.readAllBytes(file);
      assertThat(check.isStale()).isFalse();
      Damage.flip(file, 5);
      assertThat(check.isStale()).isTrue();
      assertThat(check.isStale()).isTrue();
    }
    try (ChangeCheck check = afterChecks(checks)) {
      Path copy = Files.copy(file, folder.resolve("copy"), StandardCopyOption.COPY_ATTRIBUTES);
      Files.move(copy, file, StandardCopyOption.ATOMIC_MOVE);
      assertThat(check.isStale()).isTrue();
    }
    try (ChangeCheck check = afterChecks(checks)) {
      Files.delete(file);
      assertThat(check.isStale()).isFalse();
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void onlyABusyFileHasADescriptorAndClosingGivesItBack() throws IOException {
    try (var _ = afterChecks(100)) {
      assertThat(descriptors()).isZero();
    }
    try (var _ = afterChecks(MANY)) {
      assertThat(descriptors()).isOne();
    }
    assertThat(descriptors()).isZero();
  }

  private long descriptors() throws IOException {
    try (Stream<Path> open = Files.list(Path.of("/proc/self/fd"))) {
      return open.filter(this::leadsToFile).count();
    }
  }

  private boolean leadsToFile(Path link) {
    try {
      return Files.readSymbolicLink(link).equals(file);
    } catch (IOException e) {
      return false; // Another test has just closed it.
    }
  }
}
