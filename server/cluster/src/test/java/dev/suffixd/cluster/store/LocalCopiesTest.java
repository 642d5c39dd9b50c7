package dev.suffixd.cluster.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.reflect.Reflection;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalCopiesTest {
  @Test
  void aDownloadThatBreaksIsMadeAgain(@TempDir Path folder) throws IOException {
    InputStream broken = InputStream.nullInputStream();
    broken.close();
    var answers =
        List.of(
                new SequenceInputStream(new ByteArrayInputStream(new byte[3 << 20]), broken),
                new ByteArrayInputStream(new byte[] {1, 2}))
            .iterator();
    LocalCopies copies =
        new LocalCopies(folder, Reflection.newProxy(DeepStore.class, (_, _, _) -> answers.next()));
    copies.keepOnly(Set.of());

    assertThat(copies.fetch("file")).hasBinaryContent(new byte[] {1, 2});
  }

  @Test
  void theScrubsCopyGoesAfterItsCheck(@TempDir Path folder) {
    DeepStore deep =
        Reflection.newProxy(DeepStore.class, (_, _, _) -> new ByteArrayInputStream(new byte[3]));
    LocalCopies copies = new LocalCopies(folder, deep);
    copies.keepOnly(Set.of());
    List<Long> sizes = new ArrayList<>();

    copies.withFreshCopy("file", copy -> sizes.add(copy.toFile().length()));

    assertThat(sizes).containsExactly(3L);
    assertThat(folder.resolve("borrowed")).isEmptyDirectory();
  }

  @Test
  void aDownloadThatAPurgeOvertakesLeavesNoCopy(@TempDir Path folder) {
    LocalCopies[] copies = new LocalCopies[1];
    DeepStore deep =
        Reflection.newProxy(
            DeepStore.class,
            (_, _, _) -> {
              copies[0].forget("file");
              return new ByteArrayInputStream(new byte[] {1, 2});
            });
    copies[0] = new LocalCopies(folder, deep);
    copies[0].keepOnly(Set.of());

    assertThat(copies[0].fetch("file").getParent()).isEmptyDirectory();
  }
}
