package dev.suffixd.catalog;

import static dev.suffixd.catalog.Folders.assertFails;
import static dev.suffixd.catalog.Folders.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.catalog.log.Edits;
import dev.suffixd.catalog.spi.VersionLog;
import dev.suffixd.shard.Monitor;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class StoredRetentionTest extends ClockedCatalog {
  private static final Duration WEEK = Duration.ofDays(7);

  private Retention set(String index, Long writes, Duration time, boolean reset) {
    return catalog.setRetention(index, new RetentionChange(writes, time, reset), Monitor.NONE);
  }

  @Test
  void whatAWriterWasOpenedWithHoldsForOneThatIsGivenNothing() {
    close();
    Catalog.open(folder, Faults.QUIET.withRetention(new Retention(13, Duration.ZERO))).close();
    open();
    for (int i = 1; i <= 15; i++) {
      write(catalog, "a=" + i);
    }
    pass(WEEK);
    catalog.tidy();

    assertThat(kept()).hasSize(13).startsWith(3L);
  }

  @Test
  void anIndexsOwnValuesBeatTheFoldersOneByOneUntilTheyAreReset() {
    write(catalog, "a=1");
    write(catalog, WriteOptions.to("other").creating(WantedSettings.ANY), "a=1");
    assertThat(set("docs", 50L, null, false)).isEqualTo(new Retention(50, Duration.ofHours(1)));
    set("", 2L, WEEK, false);
    set("", 3L, null, false);
    restart();

    assertThat(catalog.retention("docs")).isEqualTo(new Retention(50, WEEK));
    assertThat(catalog.retention("other")).isEqualTo(new Retention(3, WEEK));
    assertThat(set("docs", null, Duration.ZERO, true)).isEqualTo(new Retention(3, Duration.ZERO));
    assertThat(set("", null, null, true)).isEqualTo(Retention.DEFAULT);
    assertFails(Reason.INDEX_NOT_FOUND, "nosuch", () -> set("nosuch", 1L, null, false));
    assertFails(Reason.INVALID_REQUEST, "negative", () -> set("docs", -1L, null, false));
  }

  @Test
  void itGoesIntoAnArchiveAndNotToALaterIndexOfTheSameName() {
    write(catalog, "a=1");
    set("docs", 50L, null, false);
    set("", null, WEEK, false);
    byte[] archive = Faults.export(catalog, "docs");
    set("", null, null, true);
    catalog.drop("docs", Monitor.NONE);
    write(catalog, "a=2");
    Faults.importAs(catalog, "copy", archive);

    assertThat(catalog.retention("docs")).isEqualTo(Retention.DEFAULT);
    assertThat(catalog.retention("copy")).isEqualTo(new Retention(50, WEEK));
  }

  @Test
  void aPruneWithOtherValuesStoresNothing() {
    write(catalog, "a=1");
    prune(Faults.NOTHING);

    assertThat(catalog.retention("docs")).isEqualTo(Retention.DEFAULT);
  }

  @Test
  void aClustersCheckpointCarriesIt() {
    write(catalog, "a=1");
    set("docs", 50L, null, false);
    set("", null, WEEK.plusNanos(1), false);
    byte[] checkpoint = catalog.member().checkpoint();
    set("docs", 1L, Duration.ZERO, false);
    catalog
        .member()
        .follow(
            Edits.encode(
                List.of(new VersionLog.SetRetention(null, new RetentionChange(4L, null, false)))));
    assertThat(catalog.retention("")).isEqualTo(new Retention(4, Duration.ofHours(1)));

    catalog.member().restore(checkpoint);

    assertThat(catalog.retention("docs")).isEqualTo(new Retention(50, WEEK.plusNanos(1)));
    assertThat(catalog.retention("").writes()).isEqualTo(10);
  }
}
