package dev.suffixd.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.Range;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.VersionInfo;
import dev.suffixd.client.WriteOptions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** An index with a version of every cause, as releases have stored it. It must never change. */
final class History {
  private static final String INDEX = "history";

  private History() {}

  /** Each version gets a tag, which keeps it however old it is. */
  static void write(SuffixdClient client) throws IOException {
    client.write(
        "origin",
        WriteOptions.DEFAULT.withCreate(IndexSettings.DEFAULT),
        write -> write.add("a", "one"));
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    client.upkeep("origin").exportArchive(archive);
    client.deleteIndex("origin");
    client.upkeep(INDEX).importArchive(new ByteArrayInputStream(archive.toByteArray()));
    client.upkeep(INDEX).setTag("import");
    client.write(INDEX, write -> write.add("secret", "gone"));
    client.upkeep(INDEX).purge(List.of("secret"));
    client.upkeep(INDEX).setTag("purge");
    client.write(INDEX, write -> write.add("b", "two"));
    client.upkeep(INDEX).setTag("write");
    client.upkeep(INDEX).merge();
    client.upkeep(INDEX).setTag("merge");
    client.upkeep(INDEX + "@import").restore();
    client.upkeep(INDEX).setTag("restore");
  }

  static void check(SuffixdClient client) {
    List<String> found = new ArrayList<>();
    for (VersionInfo version : client.listVersions(INDEX)) {
      for (String tag : version.tags()) {
        String name = INDEX + "@" + tag;
        List<String> texts =
            client.documents(name).stream()
                .map(document -> client.read(name, Range.of(document.name())).toString())
                .toList();
        found.add(tag + " " + version.cause() + " " + texts);
      }
    }
    assertThat(found)
        .containsExactlyInAnyOrder(
            "import IMPORT [one]",
            "purge PURGE [one]",
            "write WRITE [one, two]",
            "merge MERGE [one, two]",
            "restore RESTORE [one]");
  }
}
