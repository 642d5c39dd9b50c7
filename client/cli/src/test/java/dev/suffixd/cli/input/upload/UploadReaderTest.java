package dev.suffixd.cli.input.upload;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Base64;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class UploadReaderTest {
  private static List<JsonObject> answer(String options, byte[] file) throws Exception {
    ByteArrayOutputStream upload = new ByteArrayOutputStream();
    upload.writeBytes((options + "\n").getBytes(UTF_8));
    upload.writeBytes(file);
    ByteArrayOutputStream lines = new ByteArrayOutputStream();
    UploadReader.answer(upload.toByteArray(), lines);
    return lines
        .toString(UTF_8)
        .lines()
        .map(line -> JsonParser.parseString(line).getAsJsonObject())
        .toList();
  }

  private static String refusal(String options, byte[] file) throws Exception {
    List<JsonObject> lines = answer(options, file);
    assertThat(lines).hasSize(1);
    return lines.getFirst().getAsJsonObject("error").get("message").getAsString();
  }

  private static String text(JsonObject piece) {
    return new String(Base64.getDecoder().decode(piece.get("data").getAsString()), UTF_8);
  }

  private static byte[] gzip(String part, int times) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      for (int time = 0; time < times; time++) {
        out.write(part.getBytes(UTF_8));
      }
    }
    return packed.toByteArray();
  }

  @Test
  void aLongQueryComesInPiecesThatMakeItWhole() throws Exception {
    String whole = "0123456789".repeat(60_000);
    List<JsonObject> lines = answer("{\"name\": \"é.txt.gz\"}", gzip(whole, 1));
    List<JsonObject> pieces = lines.subList(0, lines.size() - 1);
    assertThat(pieces)
        .extracting(piece -> piece.get("more").getAsBoolean())
        .containsExactly(true, true, false);
    assertThat(String.join("", pieces.stream().map(UploadReaderTest::text).toList()))
        .isEqualTo(whole);
    assertThat(lines.getLast().has("summary")).isTrue();
  }

  private static String notes(String options, byte[] file) throws Exception {
    return answer(options, file).getLast().getAsJsonObject("summary").get("notes").toString();
  }

  @Test
  void whatMayHideACopyIsNamed() throws Exception {
    String plain = "{\"name\": \"a.txt\"}";
    assertThat(notes(plain, "one\r\ntwo".getBytes(UTF_8))).contains("CRLF", "a.txt");
    assertThat(notes(plain, "un café noir".getBytes(ISO_8859_1))).contains("not UTF-8");
    assertThat(notes(plain, "no mark".getBytes(UTF_16LE))).contains("not UTF-8");
    assertThat(notes(plain, "\"text\": \"caf\\u00e9\",".getBytes(UTF_8))).contains("escapes");
    assertThat(notes(plain, "é語😀\n".repeat(50_000).getBytes(UTF_8))).isEqualTo("[]");
  }

  @Test
  void aFieldOfSentencesThatIsNotCheckedIsNamed() throws Exception {
    String records =
        "{\"q\": \"x\", \"tag\": \"two words\"}\n".repeat(3000)
            + "{\"q\": \"x\", \"late\": \"it is the answer\", \"zh\": \"这是问题的答案\"}\n";
    assertThat(notes("{\"name\": \"a.jsonl\", \"text-field\": \"q\"}", records.getBytes(UTF_8)))
        .contains("2 fields", "late, zh");
  }

  @Test
  void theNameIsNoPathToOpen() throws Exception {
    List<JsonObject> lines = answer("{\"name\": \"pom.xml\"}", "sent".getBytes(UTF_8));
    assertThat(text(lines.getFirst())).isEqualTo("sent");
  }

  @Test
  void whatIsTooLargeIsRefusedWithNoQuery() throws Exception {
    String line = "x".repeat(1023) + "\n";
    assertThat(refusal("{\"name\": \"a.txt.gz\"}", gzip(line, (32 << 10) + 1)))
        .contains("over 32 MiB to match", "suffixd match");
    assertThat(refusal("{\"name\": \"a.txt.gz\"}", gzip(line, (256 << 10) + 1)))
        .contains("over 256 MiB when it is unpacked");
    String record = "{\"text\": \"x\"}\n";
    assertThat(answer("{\"name\": \"a.jsonl.gz\"}", gzip(record, 100_000))).hasSize(100_001);
    assertThat(refusal("{\"name\": \"a.jsonl.gz\"}", gzip(record, 100_001)))
        .contains("over 100,000 records");
  }

  @Test
  void aBrokenRecordGivesNoQueryUnlessItIsSkipped() throws Exception {
    byte[] file = "{\"text\": \"one\"}\n{\"text\": \n{\"text\": \"two\"}\n".getBytes(UTF_8);
    assertThat(refusal("{\"name\": \"a.jsonl\"}", file)).contains("a.jsonl:2", "--skip-bad");
    List<JsonObject> lines = answer("{\"name\": \"a.jsonl\", \"skip-bad\": \"1\"}", file);
    assertThat(lines.subList(0, 2))
        .extracting(UploadReaderTest::text)
        .containsExactly("one", "two");
    assertThat(lines.get(2).getAsJsonObject("summary").get("skipped").getAsInt()).isEqualTo(1);
  }
}
