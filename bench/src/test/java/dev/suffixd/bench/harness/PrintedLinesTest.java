package dev.suffixd.bench.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrintedLinesTest {
  private static final String FLANK = "x".repeat(PrintedLines.CLIP_BYTES);

  private final Path folder;

  PrintedLinesTest(@TempDir Path folder) {
    this.folder = folder;
  }

  @Test
  void ignoresTheOrderAndThePeersCarriageReturn() throws IOException {
    assertThat(difference("a:1:x\ry\nb:2:z\n", "b:2:z\r\na:1:x\ry\n")).isEmpty();
  }

  @Test
  void namesTheLinesOfOneSide() throws IOException {
    assertThat(difference("a:1:x\na:2:y\n", "a:1:x\na:2:z\n"))
        .hasValue("only suffixd has 1 [a:2:y]; only the peer has 1 [a:2:z]");
  }

  @Test
  void findsARepeatedLine() throws IOException {
    assertThat(difference("a:1:x\na:1:x\n", "a:1:x\n")).hasValue("only suffixd has 1 [a:1:x]");
  }

  @Test
  void allowsExcusedLines() throws IOException {
    assertThat(difference("a:1:x\nexcused:1:y\n", "excused:2:z\na:1:x\n")).isEmpty();
  }

  @Test
  void comparesWhatIsLeftOfAClippedLine() throws IOException {
    String whole = "a:1:" + FLANK.repeat(70) + "hit" + FLANK + "end\n";
    assertThat(difference("a:1:[...]" + FLANK + "hit" + FLANK + "[...]\n", whole)).isEmpty();
    assertThat(difference("a:1:[...]" + FLANK + "hat" + FLANK + "[...]\n", whole)).isPresent();
    assertThat(difference("a:1:[...]" + FLANK + "hit" + FLANK + "\n", whole)).isPresent();
  }

  private Optional<String> difference(String ours, String peer) throws IOException {
    return PrintedLines.ofSuffixd(Files.writeString(folder.resolve("ours"), ours, ISO_8859_1))
        .difference(
            PrintedLines.ofPeer(Files.writeString(folder.resolve("peer"), peer, ISO_8859_1)),
            line -> line.startsWith("excused:"));
  }
}
