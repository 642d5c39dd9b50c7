package dev.suffixd.cli.command.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.command.CommandFixture;
import dev.suffixd.cli.command.Commands;
import dev.suffixd.cli.command.shell.Host;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServeCommandTest extends CommandFixture {
  @ParameterizedTest
  @CsvSource({
    "/a/project/., project",
    "/a/My Notes (old)/, My-Notes-old",
    "/a/.config, config",
    "/a/2024, index-2024",
    "/a/reads.fq.gz, reads.fq.gz",
    "/, index",
    "-, stdin"
  })
  void indexIsNamedAfterItsPath(String path, String name) {
    assertThat(IndexNames.after(path)).isEqualTo(name);
  }

  @ParameterizedTest
  @CsvSource({"a.txt, some words here", "a.txt, 1 + 2", "a.fa, '>s\nACG'", "a.txt, 検索できます"})
  void suggestedSearchHasHits(String name, String content) throws Exception {
    file("in/0", "");
    file("in/" + name, content);
    whileServing("in", search -> assertThat(run(search).ok()).isNotEmpty());
  }

  @Test
  void folderOfTheSameNameAndFilesGetsItsOwnIndex() throws Exception {
    file("one/reads.fa", ">r\nAAAAAA");
    file("two/reads.fa", ">r\nCCCCCC");
    whileServing("one/reads.fa", search -> assertThat(search).contains("reads.fa"));
    for (int time = 0; time < 2; time++) {
      whileServing("two/reads.fa", search -> assertThat(search).contains("reads.fa-2"));
    }
    assertThat(run("extract", "reads.fa", "r").ok()).isEqualTo("AAAAAA");
    assertThat(run("extract", "reads.fa-2", "r").ok()).isEqualTo("CCCCCC");
    assertThat(run("indexes", "--json").lines()).hasSize(2);
  }

  @Test
  void aPathIsSyncedUnlessItIsMissing() throws Exception {
    Path kept = Path.of(file("p/a", "some words"));
    Path gone = Path.of(file("p/b", "other words"));
    whileServing("p", _ -> assertThat(run("documents", "p").lines()).hasSize(2));
    Files.delete(gone);
    whileServing("p", _ -> assertThat(run("documents", "p").lines()).containsExactly(kept + ""));
    Files.move(kept.getParent(), folder.resolve("away"));
    assertThat(run("serve", folder + "/p", "--listen", "127.0.0.1:0").error())
        .contains("no such file");
    assertThat(run("documents", "p").lines()).hasSize(1);
  }

  @Test
  void badPathStopsTheServer() {
    assertThat(run("serve", folder + "/missing", "--listen", "127.0.0.1:0").error())
        .contains("no such file");
    document("a", "the folder is free again");
  }

  @Test
  void takenPortIsTold() {
    String address = useServer();
    assertThat(run("serve", "--listen", address).error()).contains(address, "--listen");
  }

  /** Gives the arguments of the search that the server suggests to an action, then stops it. */
  private void whileServing(String path, Consumer<String[]> action) throws Exception {
    Pipe pipe = Pipe.open();
    Thread serving =
        Thread.ofPlatform()
            .start(() -> {
              try (OutputStream out = Channels.newOutputStream(pipe.sink())) {
                Host host = host(out, System.err);
                Commands.run(host, "serve", folder + "/" + path, "--listen", "127.0.0.1:0");
              } catch (IOException e) {
                throw new AssertionError(e);
              }
            });
    try (BufferedReader out =
        new BufferedReader(new InputStreamReader(Channels.newInputStream(pipe.source()), UTF_8))) {
      List<String> lines = out.lines().limit(4).toList();
      assertThat(lines.get(1)).startsWith("Serving " + data() + " on 127.0.0.1:");
      String[] words = lines.get(3).strip().split(" ");
      action.accept(Arrays.copyOfRange(words, 1, words.length));
    } finally {
      serving.interrupt();
      serving.join();
    }
  }
}
