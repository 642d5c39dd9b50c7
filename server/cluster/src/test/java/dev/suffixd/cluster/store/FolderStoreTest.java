package dev.suffixd.cluster.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.catalog.DatabaseException;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FolderStoreTest extends DeepStoreContract {
  @Override
  DeepStore open() {
    return DeepStore.open(folder.resolve("new folder/deep").toUri().toString());
  }

  @Test
  void aFailedUploadLeavesNothing() throws IOException {
    try (DeepStore store = open()) {
      assertThrows(IOException.class, () -> store.put("shards/a", folder));
      assertThat(store.list("shards")).isEmpty();
    }
  }

  @Test
  void aFileInPlaceOfAFolderIsNotTakenForMissingFiles() throws IOException {
    try (DeepStore store = open()) {
      store.put("shards", noise(1));
      assertThatThrownBy(() -> store.read("shards/a")).hasMessageEndingWith("is not a folder");
      assertThatThrownBy(() -> store.parts("shards/a").size())
          .hasMessageEndingWith("is not a folder");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "gs://bucket, unknown kind",
    "'', unknown kind",
    "s3:///prefix, must name a bucket",
    "s3://key:secret@bucket, no keys",
    "s3://bucket?host=x, only options",
    "s3://bucket?endpoint=localhost:1&region=r, must start with http",
  })
  void aWrongUrlIsRefusedWithItsCause(String url, String cause) {
    assertThatThrownBy(() -> DeepStore.open(url))
        .isInstanceOf(DatabaseException.class)
        .hasMessageContaining(cause)
        .hasMessageNotContaining("secret");
  }
}
