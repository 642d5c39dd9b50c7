package dev.suffixd.catalog;

import static dev.suffixd.catalog.Folders.assertFails;
import static dev.suffixd.catalog.Folders.read;
import static dev.suffixd.catalog.Folders.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.shard.Monitor;
import org.junit.jupiter.api.Test;

class TagTest extends ClockedCatalog {
  @Test
  void anIndexWithTagsIsDroppedOnlyByForce() {
    write(catalog, "a=1");
    tag(1, "release");

    assertFails(Reason.TAG_IN_THE_WAY, "[release]", () -> catalog.drop("docs", Monitor.NONE));
    assertThat(read(catalog, "docs@release")).containsExactly("a=1");

    catalog.drop("docs", true, Monitor.NONE);
    assertThat(catalog.indexes()).isEmpty();
  }

  @Test
  void aTagTellsWhichOtherVersionItLeft() {
    write(catalog, "a=1");
    write(catalog, "a=2");

    assertThat(catalog.tag(IndexRef.parse("docs@1"), "t", Monitor.NONE).previous()).isEmpty();
    assertThat(catalog.tag(IndexRef.parse("docs"), "t", Monitor.NONE).previous()).hasValue(1);
    assertThat(catalog.tag(IndexRef.parse("docs"), "t", Monitor.NONE).previous()).isEmpty();
  }
}
