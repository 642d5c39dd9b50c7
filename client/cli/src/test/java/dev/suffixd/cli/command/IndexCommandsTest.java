package dev.suffixd.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.Outcome;
import dev.suffixd.client.Put;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.Write;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class IndexCommandsTest extends CommandFixture {
  @Test
  void describesIndexesAndVersions() {
    document("a", "x".repeat(1200));
    document("b", "yz");
    assertThat(run("indexes").lines())
        .satisfiesExactly(
            head -> assertThat(head).matches("index +alphabet +layout +version +documents .*"),
            row -> assertThat(row).matches("docs +bytes +balanced +2 +2 +1,202 +[\\d.]+ KiB"));
    assertThat(run("indexes", "--json").ok()).startsWith("{\"index\":\"docs\"").hasLineCount(1);
    assertThat(run("info", "docs@1", "--json").ok())
        .contains("\"version\":1,", "\"documents\":1,\"symbols\":1200,", "\"shards\":1,")
        .containsPattern("\"bytes\":[1-9]\\d*,.*\"structures\":\\{\"\\w+\":\\d+,.*}}\n");
    assertThat(run("info", "docs").ok()).contains("symbols    1,202\n", "structure", "deleted");
    assertThat(run("versions", "docs").lines().getLast()).matches(" +2  \\S+Z +2 +1,202 +2 .*");
    assertThat(run("versions", "docs", "--json").ok())
        .containsSubsequence("{\"version\":1,", "}\n{\"version\":2,");
  }

  @Test
  void dropDeletesAnIndex() {
    document("a", "text");
    assertThat(run("drop", "docs").ok()).isEqualTo("Dropped docs\n");
    assertThat(run("count", "docs", "text").error()).contains("docs");
    assertThat(run("drop", "docs").error()).contains("docs");
    assertThat(run("indexes").err()).contains("suffixd add");
  }

  @Test
  void metadataOfSeveralLinesIsPrintedOnOne() {
    try (SuffixdClient client = SuffixdClient.connect(useServer())) {
      client.createIndex("docs");
      try (Write write = client.write("docs")) {
        write.put(Put.named("a").withMetadata("{\n\"k\":\t\"\\n\u009b\"}"), "");
        write.add("b", "text").commit();
      }
    }
    assertThat(run("documents", "docs", "--json").ok())
        .isEqualTo(
            """
            {"document":"a","length":0,"source":"","metadata":{ "k": "\\n\\u009B"}}
            {"document":"b","length":4,"source":"","metadata":{}}
            """);
  }

  @Test
  void optionsBeatVariablesAndAServerBeatsAFolder() {
    document("local", "text");
    String address = useServer();
    document("remote", "text");
    assertThat(run("documents", "docs").lines()).containsExactly("remote");
    assertThat(run("documents", "docs", "--data", data().toString()).lines())
        .containsExactly("local");
    environment.remove("SUFFIXD_SERVER");
    assertThat(run("documents", "docs").lines()).containsExactly("local");
    assertThat(run("documents", "docs", "--server", address).lines()).containsExactly("remote");
  }

  @Test
  void aMistypedDataFolderIsNamedAndNotMade() {
    document("a", "text");
    Path typo = folder.resolve("dtaa");
    Outcome outcome = run("count", "docs", "text", "--data", typo.toString());
    assertThat(outcome.error()).contains("there is no index 'docs'");
    assertThat(outcome.err()).contains("The data folder " + typo + " does not exist");
    assertThat(typo).doesNotExist();
    assertThat(run("count", "docs", "text", "--data", data().toString()).err()).isEmpty();
  }

  @Test
  void defaultFolderIsInTheUsersDataFolder() {
    environment.remove("SUFFIXD_DATA");
    document("a", "text");
    assertThat(folder.resolve("home")).isDirectoryRecursivelyContaining("glob:**/suffixd");
    environment.put("XDG_DATA_HOME", folder.resolve("xdg").toString());
    document("b", "text");
    assertThat(run("documents", "docs", "--data", folder + "/xdg/suffixd").lines())
        .containsExactly("b");
  }
}
