package dev.suffixd.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.suffixd.catalog.system.Niceness;
import dev.suffixd.shard.Monitor;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class UpkeepNicenessTest {
  @Test
  void mergesDoNotInheritTheNicenessOfAWrite(@TempDir Path folder) throws Exception {
    int usual = niceness(Files.readString(Path.of("/proc/thread-self/stat")));
    try (Catalog catalog = Catalog.open(folder, CatalogOptions.defaults())) {
      FutureTask<IndexVersion> write =
          new FutureTask<>(() -> {
            Niceness.raiseTo(Niceness.MOST);
            return catalog.create("docs", WantedSettings.ANY.orDefaults(), Monitor.NONE);
          });
      Thread.ofPlatform().start(write);
      write.get();
      await()
          .ignoreExceptionsInstanceOf(IOException.class) // Of a thread that has just ended.
          .untilAsserted(() -> assertThat(ofUpkeep()).containsOnly(Math.min(19, usual + 9)));
    }
  }

  private static List<Integer> ofUpkeep() throws IOException {
    List<Integer> levels = new ArrayList<>();
    try (DirectoryStream<Path> threads = Files.newDirectoryStream(Path.of("/proc/self/task"))) {
      for (Path thread : threads) {
        String stat = Files.readString(thread.resolve("stat"));
        if (stat.contains("(suffixd-upkeep)")) {
          levels.add(niceness(stat));
        }
      }
    }
    return levels;
  }

  private static int niceness(String stat) {
    return Integer.parseInt(stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1)[16]);
  }
}
