package dev.suffixd.catalog;

import static dev.suffixd.catalog.Folders.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.catalog.disk.Image;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DamagedCatalogTest {
  @TempDir Path folder;

  @Test
  void noDamageToTheCatalogDeletesAShardAndABackupBringsAllBack() throws IOException {
    Path data = folder.resolve("data");
    Map<String, List<String>> state = Map.of();
    for (int round = 0; round < 2; round++) {
      try (Catalog catalog = Catalog.open(data, Faults.QUIET)) {
        write(catalog, "a=one" + round, "b" + round + "=two");
        write(catalog, "a=three" + round);
        state = Faults.state(catalog);
      }
    }
    Files.delete(data.resolve("reserve"));
    Image whole = Image.of(data);
    Image backup = Image.of(data.resolve("catalog"));
    for (Map.Entry<Path, ByteBuffer> file : backup.files().entrySet()) {
      for (Optional<byte[]> damaged : damage(file.getValue().array())) {
        Path copy = Files.createTempDirectory(folder, "copy");
        whole.writeTo(copy);
        Path victim = copy.resolve("catalog").resolve(file.getKey());
        Files.delete(victim);
        if (damaged.isPresent()) {
          Files.write(victim, damaged.get());
        }
        try (Catalog catalog = Catalog.open(copy, Faults.QUIET)) {
          assertThat(Faults.state(catalog)).isEqualTo(state);
        } catch (DatabaseException e) {
          assertThat(e.reason())
              .as("%s: %s", victim, e.getMessage())
              .isEqualTo(Reason.DAMAGED_FILE);
          assertThat(e.getMessage()).contains(copy.resolve("catalog").toString());
        }
        Files.move(copy.resolve("catalog"), copy.resolve("damaged"));
        backup.writeTo(copy.resolve("catalog"));
        try (Catalog catalog = Catalog.open(copy, Faults.QUIET)) {
          assertThat(Faults.state(catalog)).as("%s", victim).isEqualTo(state);
        }
      }
    }
  }

  private static List<Optional<byte[]>> damage(byte[] bytes) {
    List<Optional<byte[]>> damaged = new ArrayList<>(List.of(Optional.empty()));
    for (int at :
        bytes.length == 0 ? new int[0] : new int[] {0, bytes.length / 2, bytes.length - 1}) {
      byte[] flipped = bytes.clone();
      flipped[at] ^= 0x10;
      damaged.add(Optional.of(flipped));
      damaged.add(Optional.of(Arrays.copyOf(bytes, at)));
    }
    return damaged;
  }
}
