package dev.suffixd.catalog;

import static dev.suffixd.catalog.Folders.read;
import static dev.suffixd.catalog.Folders.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.catalog.disk.Disk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FullDiskTest {
  @TempDir Path folder;

  /** Takes a number of changes that need room, and then none. */
  private static final class FillingDisk implements Disk {
    long room = Long.MAX_VALUE;

    @Override
    public synchronized <T> T change(Change change, Action<T> action) throws IOException {
      if (change.kind() != Kind.DELETE && change.kind() != Kind.SYNC_FOLDER && room-- <= 0) {
        throw new IOException("No space left on device");
      }
      return action.run();
    }

    /** Tells whether work succeeds with room for so many steps. It may fail only for room. */
    boolean fits(int steps, Runnable work) {
      room = steps;
      try {
        work.run();
        return true;
      } catch (DatabaseException e) {
        assertThat(e.reason()).as(e.getMessage()).isEqualTo(Reason.DISK_FULL);
        return false;
      } finally {
        room = Long.MAX_VALUE;
      }
    }
  }

  @Test
  void aChangeThatRunsOutOfRoomAtAnyStepLeavesNoTrace() {
    FillingDisk disk = new FillingDisk();
    List<Boolean> needsRoom = new ArrayList<>();
    try (Catalog catalog = Catalog.open(disk.watch(folder), Faults.QUIET)) {
      for (Consumer<Catalog> change : Faults.changes()) {
        Map<String, List<String>> before = Faults.state(catalog);
        int steps = 0;
        for (; !disk.fits(steps, () -> change.accept(catalog)); steps++) {
          assertThat(Faults.state(catalog)).isEqualTo(before);
          Faults.assertNoLeftovers(catalog, folder);
        }
        needsRoom.add(steps > 0);
        assertThat(Faults.state(catalog)).isNotEqualTo(before);
        Faults.assertNoLeftovers(catalog, folder);
      }
      assertThat(read(catalog, "copy")).containsExactly("c=three", "a=four", "d=five");
    }
    assertThat(needsRoom).containsExactly(true, true, true, true, true, false, true, true, false);
  }

  @Test
  void aFirstOpenThatRunsOutOfRoomCanBeRepeated() {
    FillingDisk disk = new FillingDisk();
    boolean opened = false;
    for (int steps = 0; !opened; steps++) {
      Path data = disk.watch(folder.resolve("data" + steps));
      opened = disk.fits(steps, () -> Catalog.open(data, Faults.QUIET).close());
      try (Catalog catalog = Catalog.open(data, Faults.QUIET)) {
        assertThat(write(catalog, "a=one").version()).isEqualTo(1);
      }
    }
  }
}
