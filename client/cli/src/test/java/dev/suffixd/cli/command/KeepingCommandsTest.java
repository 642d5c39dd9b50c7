package dev.suffixd.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** No command loses a version that a tag or an earlier option was to keep. */
@ParameterizedClass(name = "through a server: {0}")
@ValueSource(booleans = {false, true})
class KeepingCommandsTest extends CommandFixture {
  @Parameter boolean served;

  @BeforeEach
  void connect() {
    if (served) {
      useServer();
    }
  }

  /** Replaces the index's one document, so that no merge makes a version. */
  private void write(String text, String... options) {
    stdin = text.getBytes(UTF_8);
    List<String> line = new ArrayList<>(List.of("add", "docs", "-", "--source", "a"));
    line.addAll(List.of(options));
    run(line.toArray(String[]::new)).ok();
  }

  @Test
  void aWriteWithoutKeepWritesKeepsWhatAnEarlierOneAskedFor() {
    for (int i = 1; i <= 12; i++) {
      write("text " + i, "--keep-writes", "50", "--keep-for", "0");
    }
    write("last", "--keep-for", "0");
    write("very last");
    assertThat(run("prune", "docs", "--keep-for", "0").ok()).startsWith("docs: 0 versions");
    assertThat(run("extract", "docs@1", "a").ok()).isEqualTo("text 1");
  }

  @Test
  void anIndexHasItsOwnValuesOrElseTheDefault() {
    write("one", "--keep-writes", "3");
    assertThat(run("retention", "--keep-writes", "20", "--keep-for", "7d").lines())
        .containsExactly(
            "By default an index keeps the newest 20 writes, and other versions for 7d");
    assertThat(run("retention", "docs", "--json").lines())
        .containsExactly("{\"index\":\"docs\",\"keep_writes\":3,\"keep_for_ms\":604800000}");
    run("merge", "docs", "--keep-for", "90m").ok();
    assertThat(run("info", "docs").ok()).contains("newest 3 writes, and other versions for 90m");
    run("remove", "docs", "a", "--keep-writes", "4").ok();
    assertThat(run("info", "docs", "--json").ok()).contains("\"keep_writes\":4,");
    run("restore", "docs@1", "--keep-writes", "5").ok();
    assertThat(run("retention", "docs").ok()).contains("5 writes");
    assertThat(run("retention", "docs", "--reset").ok()).contains("20 writes", "7d");
    assertThat(run("retention", "nothing").error()).contains("no index");
    assertThat(run("retention", "", "--keep-writes", "0").error()).contains("name is empty");
    assertThat(run("merge", "", "--keep-writes", "0").error()).contains("name is empty");
    assertThat(run("retention").ok()).contains("20 writes");
  }

  @Test
  void theOptionsOfAPruneHoldForThatRunOnly() {
    List.of("one", "two", "three").forEach(this::write);
    run("prune", "docs", "--keep-writes", "2", "--keep-for", "0").ok();
    assertThat(run("versions", "docs", "--json").lines()).hasSize(2);
    assertThat(run("retention", "docs").ok()).contains("10 writes", "1h");
  }

  @Test
  void aRefusedImportLeavesTheRetentionOfTheIndexInItsWay() {
    write("one");
    stdin = run("export", "docs", "-").bytes();
    assertThat(run("import", "docs", "-", "--keep-writes", "1").error()).contains("exists");
    run("import", "copy", "-", "--keep-writes", "2").ok();
    assertThat(run("retention", "docs").ok()).contains("10 writes");
    assertThat(run("retention", "copy").ok()).contains("2 writes");
  }

  @Test
  void dropNeedsForceForATag() {
    write("one");
    run("tag", "docs", "release").ok();
    assertThat(run("drop", "docs").error()).contains("release", "--force");
    assertThat(run("extract", "docs@release", "a").ok()).isEqualTo("one");
    run("drop", "docs", "--force").ok();
    assertThat(run("indexes", "--json").lines()).isEmpty();
  }

  @Test
  void aTagThatMovesSaysWhichVersionItLeft() {
    write("one");
    assertThat(run("tag", "docs", "release").lines()).containsExactly("docs@1 is docs@release");
    write("two");
    assertThat(run("tag", "docs", "release").lines())
        .containsExactly("docs@2 is docs@release; the tag left docs@1");
    assertThat(run("tag", "docs", "release").lines()).containsExactly("docs@2 is docs@release");
    assertThat(run("tag", "docs@1", "release", "--json").ok()).contains("\"previous_version\":2");
  }
}
