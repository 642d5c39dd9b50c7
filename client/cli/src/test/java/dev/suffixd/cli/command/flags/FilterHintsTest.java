package dev.suffixd.cli.command.flags;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.command.FolderFixture;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FilterHintsTest extends FolderFixture {
  private String hint(String filter) {
    return line("count c one " + filter).err().replace(folder + "/", "").strip();
  }

  @Test
  void aSourceMayBeTypedAsAtAdd() throws IOException {
    file("asm/A/contigs.fa", ">a\nACGT\n");
    file("asm/B/contigs.fa", ">b\nACGT\n");
    link("alias", "asm");
    link("A.fa", "asm/A/contigs.fa");
    add("@alias").ok();
    Path relative = Path.of("").toRealPath().relativize(folder.resolve("asm/A/contigs.fa"));
    for (String path : List.of(relative.toString(), "@alias/A/./contigs.fa", "@A.fa")) {
      assertThat(names("--where _source=" + path)).as(path).containsExactly("a");
    }
    delete("asm/A");
    assertThat(names("--where _source=@alias/A/contigs.fa")).containsExactly("a");
  }

  @Test
  void theConditionThatSelectsNothingIsNamed() throws IOException {
    file(
        "r.jsonl",
        """
        {"id":"a.c","text":"one","lang":"en","by":[{"name":"x"}]}
        {"id":"b.h","text":"one","lang":"fr"}
        """);
    add("@r.jsonl").ok();
    assertThat(hint("--where lang=en --where language=en"))
        .endsWith("none has the key 'language'; the keys are '_source', 'id', 'lang', 'by.name'");
    assertThat(hint("--where lang=EN --where lang=de"))
        .endsWith("lang is never 'EN' or 'de'; it has values such as 'en', 'fr'");
    assertThat(hint("--where _source=r")).endsWith("such as 'r.jsonl'");
    assertThat(hint("--where lang=en --include *.go"))
        .endsWith("--include matches no name; names look like 'a.c', 'b.h'");
    assertThat(hint("--exclude *.{c,h}")).contains("--exclude matches every name");
    assertThat(hint("--where lang=en --include *.h")).contains("all hold for none");
    assertThat(hint("--where by.name=x --include *.c")).isEmpty();
    line("remove c a.c b.h").ok();
    assertThat(hint("--include *.c")).contains("the index is empty");
  }

  @Test
  void aKeyIsLookedForInASample() throws IOException {
    file(
        "r.jsonl",
        IntStream.range(0, 1001).mapToObj(i -> record("r" + i)).collect(Collectors.joining()));
    add("@r.jsonl").ok();
    assertThat(hint("--where k=v")).contains("none of the first 1,000 documents has the key 'k'");
  }
}
