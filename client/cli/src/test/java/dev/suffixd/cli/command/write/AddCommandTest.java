package dev.suffixd.cli.command.write;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.Outcome;
import dev.suffixd.cli.command.CommandFixture;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass(name = "through a server: {0}")
@ValueSource(booleans = {false, true})
class AddCommandTest extends CommandFixture {
  @Parameter boolean served;

  @BeforeEach
  void chooseTarget() {
    if (served) {
      useServer();
    }
  }

  @Test
  void addingAgainReplacesOnlyWhatChanged() throws IOException {
    file("in/a.txt", "one");
    file("in/b.txt", "two");
    String in = folder.resolve("in").toString();
    Outcome first = run("add", "docs", in);
    assertThat(first.ok()).isEqualTo("docs@1: 2 documents added\n");
    assertThat(first.err()).startsWith("Reading 2 files as plain text").hasLineCount(1);
    assertThat(run("add", "docs", in).ok()).isEqualTo("docs@1: 0 documents added, 2 unchanged\n");

    file("in/b.txt", "three");
    assertThat(run("add", "docs", in, "--json").lines())
        .containsExactly(
            """
            {"index":"docs","version":2,"added":0,"replaced":1,"unchanged":1,"removed":0,\
            "skipped":0}\
            """);
    assertThat(run("count", "docs", "two", "three").lines()).containsExactly("two\t0", "three\t1");
    assertThat(run("count", "docs@1", "two").ok()).isEqualTo("1\n");
  }

  @Test
  void readsFastaWithCrlfInTwoGzipMembers() throws IOException {
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    for (String part : new String[] {">x one\r\nac", "g\r\nT\r\n\r\n>empty\r\n>y\r\nGG"}) {
      try (GZIPOutputStream member = new GZIPOutputStream(members)) {
        member.write(part.getBytes(UTF_8));
      }
    }
    run("add", "seq", file("s.fa.gz", members.toByteArray())).ok();
    assertThat(run("documents", "seq").lines()).containsExactly("x", "empty", "y");
    assertThat(run("extract", "seq", "x").ok()).isEqualTo("ACGT");
    assertThat(run("extract", "seq", "empty").ok()).isEmpty();
    assertThat(run("extract", "seq", "y").ok()).isEqualTo("GG");
    assertThat(run("info", "seq", "--json").ok()).contains("\"alphabet\":\"dna\"");
  }

  @Test
  void nameGivenTwiceStopsTheWriteAndNamesBothPlaces() throws IOException {
    String a = file("a.fa", ">contig_1\nACGT\n");
    String b = file("b.fa", ">other\nAA\n>contig_1\nGGCC\n");
    assertThat(run("add", "seq", a, b).error())
        .contains("contig_1", a + ":1", b + ":3", "--names", "--replace");
    assertThat(run("indexes", "--json").ok()).isEmpty();

    run("add", "seq", a, b, "--names", "file:id").ok();
    assertThat(run("documents", "seq").lines())
        .containsExactly(a + ":contig_1", b + ":other", b + ":contig_1");
  }

  @Test
  void nameOfAnotherSourceNeedsReplace() throws IOException {
    String a = file("a.fa", ">contig_1\nACGT\n");
    String b = file("b.fa", ">contig_1\nGGCC\n");
    run("add", "seq", a).ok();
    assertThat(run("add", "seq", b).error()).contains(a, b + ":1", "--names", "--replace");
    assertThat(run("extract", "seq", "contig_1").ok()).isEqualTo("ACGT");
    assertThat(run("add", "seq", b, "--replace").ok()).contains("1 replaced");
    assertThat(run("extract", "seq", "contig_1").ok()).isEqualTo("GGCC");
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "other systems refuse such file names")
  void searchesLatin1TextAndNames() throws IOException {
    file("in/menu.txt", "café needle\n".getBytes(ISO_8859_1));
    Path in = folder.resolve("in");
    Files.writeString(Path.of(URI.create(in.toUri() + "th%E9.txt")), "a needle\n");
    run("add", "docs", in.toString()).ok();
    assertThat(new String(run("locate", "docs", "needle").bytes(), ISO_8859_1))
        .isEqualTo(in + "/menu.txt:1:café needle\n" + in + "/th\\xE9.txt:1:a needle\n");
    assertThat(run("extract", "docs", in + "/th\\xE9.txt").ok()).isEqualTo("a needle\n");
  }

  @Test
  void brokenRecordStopsTheWriteUnlessSkipped() throws IOException {
    String records = file("r.jsonl", "{\"text\":\"a\"}\n{\"text\":oops}\n{\"text\":\"c\"}\n");
    assertThat(run("add", "docs", records).error()).contains(records + ":2", "--skip-bad");
    assertThat(run("indexes", "--json").ok()).isEmpty();

    Outcome skipping = run("add", "docs", records, "--skip-bad");
    assertThat(skipping.ok()).isEqualTo("docs@1: 2 documents added, 1 skipped\n");
    assertThat(skipping.err()).contains("Skipped " + records + ":2");
  }

  @Test
  void indexThatExistsDecidesHowInputIsRead() throws IOException {
    String fasta = file("a.fa", ">a\nACGT\n");
    run("add", "seq", fasta, "--alphabet", "protein").ok();
    String plain = file("b.txt", "ac gt\nmk\n");
    run("add", "seq", plain, "--format", "plain").ok();
    assertThat(run("extract", "seq", plain).ok()).isEqualTo("ACGTMK");
    assertThat(run("add", "seq", fasta, "--alphabet", "dna").error()).contains("protein");
  }

  @Test
  void takesTheOptionsForRecordsAndShards() throws IOException {
    String records =
        file(
            "r.txt",
            "{\"id\":1,\"body\":\"%1$s\"}\n{\"body\":\"%1$s\"}".formatted("x".repeat(900)));
    run(("add docs "
                + records
                + " --format jsonl --text-field body --names file:line"
                + " --meta set=a=b --source crawl --shard-size 1K --layout balanced"
                + " --build-threads 1 --build-memory 0.5GiB")
            .split(" "))
        .ok();
    assertThat(run("documents", "docs", "--json").lines().getLast())
        .isEqualTo(
            """
            {"document":"%s:2","length":900,"source":"crawl","metadata":{"set":"a=b"}}\
            """,
            records);
    assertThat(run("info", "docs", "--json").ok()).contains("\"shards\":2");
  }

  @Test
  void leavesOutTheDataFolderAndWhatGitIgnores() throws IOException {
    file("in/.git/HEAD", "ref: refs/heads/main\n");
    String ignore = file("in/.gitignore", "*.log\n");
    String log = file("in/a.log", "noise");
    file("in/data/notes.txt", "inside");
    String in = folder.resolve("in").toString();
    environment.put("SUFFIXD_DATA", in + "/data");
    assertThat(run("add", "docs", in).err()).contains("Left out 1 data folder");
    assertThat(run("documents", "docs").lines()).containsExactly(ignore);
    run("add", "docs", in, "--no-ignore").ok();
    assertThat(run("documents", "docs").lines()).containsExactly(ignore, log);
  }
}
