package dev.suffixd.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.SuffixdException;
import dev.suffixd.testing.SmallDisk;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class FullDiskServerTest {
  private static Server serve(Path folder) {
    return Server.start(Settings.of(folder.resolve("data")), ServerOptions.on("127.0.0.1:0"));
  }

  @Test
  void aServerStartsSearchesAndDropsOnADiskThatAnotherProgramKeepsFull(@TempDir Path folder)
      throws IOException {
    try (SmallDisk disk = SmallDisk.mount(folder)) {
      try (Server server = serve(folder);
          SuffixdClient client = SuffixdClient.using(server.channel())) {
        client.createIndex("docs");
        client.write("docs", write -> write.add("a", "a needle"));
      }
      for (boolean last : new boolean[] {false, false, true}) {
        disk.fill();
        try (Server server = serve(folder);
            SuffixdClient client = SuffixdClient.using(server.channel())) {
          disk.fill();
          assertThrows(
              SuffixdException.DiskFull.class,
              () -> client.write("docs", write -> write.add("b", "a needle")));
          disk.fill();
          assertThat(client.count("docs", "needle")).isOne();
          if (last) {
            client.deleteIndex("docs");
            assertThat(client.listIndexes()).isEmpty();
          }
        }
      }
    }
  }
}
