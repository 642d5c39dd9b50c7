package dev.suffixd.catalog;

import static dev.suffixd.catalog.Folders.files;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.catalog.disk.Disk;
import dev.suffixd.shard.Monitor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/** What the tests of faults share. */
final class Faults {
  static final CatalogOptions QUIET =
      CatalogOptions.defaults().withBackground(false).withBuilds(0, 1);
  static final Retention NOTHING = new Retention(0, Duration.ZERO);

  private Faults() {}

  /** Returns a view of a folder that makes no real syncs, of which thousands would take long. */
  static Path unsynced(Path folder) {
    return new Disk() {
      @Override
      public <T> T change(Change change, Action<T> action) throws IOException {
        return action.run();
      }
    }.watch(folder);
  }

  /** Returns the documents of every kept version of every index, and any folders it remembers. */
  static Map<String, List<String>> state(Catalog catalog) {
    Map<String, List<String>> state = new TreeMap<>();
    for (IndexVersion index : catalog.indexes()) {
      String name = index.index().name();
      List<String> versions = new ArrayList<>();
      catalog.versions(name, version -> versions.add(name + "@" + version.number()));
      versions.forEach(version -> state.put(version, Folders.read(catalog, version)));
      catalog.folders(name).forEach(folder -> state.put(name + folder.path(), List.of()));
    }
    return state;
  }

  /** Checks that the folder has just the files that kept versions list. */
  static void assertNoLeftovers(Catalog catalog, Path folder) {
    Set<Path> listed = new HashSet<>();
    for (IndexVersion index : catalog.indexes()) {
      catalog.versions(
          index.index().name(),
          version ->
              version
                  .files()
                  .forEach(file -> listed.add(folder.resolve("shards").resolve(file.name()))));
    }
    assertThat(files(folder.resolve("shards"))).containsExactlyInAnyOrderElementsOf(listed);
    assertThat(files(folder.resolve("scratch"))).isEmpty();
    assertThat(files(folder.resolve("unknown"))).isEmpty();
  }

  static byte[] export(Catalog catalog, String index) {
    try (Archive archive = catalog.exportIndex(IndexRef.parse(index), Monitor.NONE)) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      for (byte[] next = archive.next(700); next.length > 0; next = archive.next(700)) {
        bytes.writeBytes(next);
      }
      assertThat((long) bytes.size()).isEqualTo(archive.bytes());
      return bytes.toByteArray();
    }
  }

  static IndexVersion importAs(Catalog catalog, String name, byte[] archive) {
    return catalog.importIndex(name, new ByteArrayInputStream(archive), false, 0, Progress.NONE);
  }

  private static void remember(Catalog catalog, String path, String... documents) {
    try (Write write = catalog.write(Folders.DOCS)) {
      write.remember(new SourceFolder(path, "", "", "", ""));
      Folders.put(write, documents);
      write.commit(Progress.NONE);
    }
  }

  /** Returns one change of each kind, to be made in order on an empty folder. */
  static List<Consumer<Catalog>> changes() {
    return List.of(
        catalog -> catalog.create("docs", WantedSettings.ANY.orDefaults(), Monitor.NONE),
        catalog -> remember(catalog, "/first", "a=one", "b=two", "c=three"),
        catalog -> remember(catalog, "/second"),
        catalog -> Folders.write(catalog, "a=four", "d=five"),
        catalog -> catalog.merge("docs", 0, Progress.NONE),
        catalog -> catalog.prune("docs", NOTHING, Monitor.NONE),
        catalog -> catalog.purge("docs", List.of("b"), false, false, Progress.NONE),
        catalog -> importAs(catalog, "copy", export(catalog, "docs")),
        catalog -> catalog.drop("docs", Monitor.NONE));
  }
}
