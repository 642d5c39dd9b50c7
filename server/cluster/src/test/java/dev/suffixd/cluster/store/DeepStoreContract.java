package dev.suffixd.cluster.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What every kind of deep store does. */
abstract class DeepStoreContract {
  @TempDir Path folder;

  /** Returns an empty store. */
  abstract DeepStore open();

  static byte[] noise(int length) {
    byte[] bytes = new byte[length];
    new SplittableRandom(length).nextBytes(bytes);
    return bytes;
  }

  @Test
  void filesAreReadWholeAndInParts() throws IOException {
    byte[] bytes = noise(11 << 20);
    try (DeepStore store = open()) {
      store.put("shards/large", Files.write(folder.resolve("large"), bytes));
      store.put("log/small", noise(3));
      assertThat(store.readAll("shards/large")).isEqualTo(bytes);
      assertThat(store.readAll("log/small")).isEqualTo(noise(3));
      assertThat(store.parts("shards/large").size()).isEqualTo(bytes.length);
      try (InputStream part = store.parts("shards/large").read((5 << 20) - 2, 7)) {
        assertThat(part.readAllBytes())
            .isEqualTo(Arrays.copyOfRange(bytes, (5 << 20) - 2, (5 << 20) + 5));
      }
    }
  }

  @Test
  void aDeletedFileIsMissingEverywhere() throws IOException {
    try (DeepStore store = open()) {
      assertThat(store.list("log")).isEmpty();
      store.put("log/a", noise(1));
      store.put("logs/b", noise(1));
      assertThat(store.list("log").get("log/a"))
          .isCloseTo(Instant.now(), within(Duration.ofMinutes(5)));
      store.delete("log/a");
      store.delete("log/a");
      assertThat(store.list("log")).isEmpty();
      assertThrows(NoSuchFileException.class, () -> store.read("log/a"));
      assertThrows(NoSuchFileException.class, () -> store.parts("log/a").size());
    }
  }

  @Test
  void aListingGoesOnPastAThousandFiles() throws IOException {
    List<String> names = IntStream.range(0, 1010).mapToObj("log/%04d"::formatted).toList();
    try (DeepStore store = open()) {
      for (String name : names) {
        store.put(name, noise(1));
      }
      assertThat(store.list("log").keySet()).containsExactlyElementsOf(names);
    }
  }
}
