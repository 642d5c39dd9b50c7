package dev.suffixd.cli.input.detect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.input.InputFixture;
import dev.suffixd.cli.input.options.InputFormat;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DetectionTest extends InputFixture {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\n  \"name\": \"app\",\n  \"version\": \"1.0.0\"\n}\n",
        "{\"content\":[\"./src/*.js\"]}",
        "Images, text, and video\nare, too\n",
        "text\nand more\n",
        "[1, 2, 3]",
        "[INFO] started\n",
        "[core]\nbare = false\n",
        "{ echo hello; }\n",
        "> A quote\n\nAnd what follows it.\n",
        "> quote\nIndeed\n",
        ">>> 1 + 1\n2\n",
        "# Title\n> a cat\n",
        "@@ -1 +1,2 @@\n-a\n+\n+b\n",
        "@Override\npublic void run() {}\n",
        "@echo off\ncls\n"
      })
  void ordinaryTextIsPlainWhateverItStartsWith(String text) throws IOException {
    write("a.json", text);
    write("a.txt", text);
    pipe(text.getBytes(UTF_8));
    assertThat(read("a.json", "a.txt", "-"))
        .extracting(Read::text)
        .containsExactly(text, text, text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ">x\nACGT",
        ">x\nMKVLAAGIVGLLLAQ\n",
        ">x\nMKV\n>y\nWLE\n",
        ">x\nmkvlaagivgllxaqmkvlaagivglllaqmkvlaagivglllaq\nmk\n",
        "@x\nACGT\n+x\nIIII",
        "@x\n\n+\n\n",
        "{\"id\":\"x\",\"content\":\"a\"}",
        "{\n  \"id\": \"x\",\n  \"text\": \"a\"\n}"
      })
  void recordsAreToldByContent(String text) throws IOException {
    pipe(text.getBytes(UTF_8));
    assertThat(names("-")).startsWith("x");
  }

  @Test
  void markdownIsPlainEvenIfItCouldBeFasta() throws IOException {
    assertThat(textsOf("a.md", "> motif\nACGT\n")).containsExactly("a.md=> motif\nACGT\n");
  }

  @Test
  void contentWinsOverTheWrongSequenceExtension() throws IOException {
    assertThat(textsOf("a.fa", "@x\nAC\n+\nII\n")).containsExactly("x=AC");
    assertThat(textsOf("a.fq", ">x\nAC\n")).containsExactly("x=AC");
  }

  @Test
  void aLogWithNoTextFieldIsPlainOrRefusedAndNamesTheOptions() throws IOException {
    String log = "{\"level\":1,\"msg\":\"up\"}\n{\"level\":2,\"msg\":\"down\"}\n";
    assertThat(textsOf("a.log", log)).containsExactly("a.log=" + log);
    write("a.jsonl", log);
    assertRefused("a.jsonl", "a.jsonl:1: ", "level, msg", "--text-field", "--format plain");
    textField = "mgs";
    assertRefused("a.log", "no field 'mgs'");
    textField = "msg";
    assertThat(texts("a.log")).containsExactly("a.log:1=up", "a.log:2=down");
    format = InputFormat.PLAIN;
    assertThat(texts("a.jsonl")).containsExactly("a.jsonl=" + log);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[{\"q\":\"a\"}]",
        "{\"q\":\"a\"}\n{\"q\":\"b\"}",
        "{\"q\":\"caf\\u00e9\"}",
        "{\"v\":1,\"data\":[{\"q\":\"a\"},{\"q\":\"b\"}]}"
      })
  void recordsWithNoTextAreRefusedWithTheirFields(String json) throws IOException {
    write("a.json", json);
    assertRefused("a.json", "no field 'text'", "q;");
    pipe(json.getBytes(UTF_8));
    assertRefused("-", "no field 'text'");
  }

  @Test
  void oneIndentedObjectWithTextIsARecord() throws IOException {
    assertThat(textsOf("a.json", "{\n \"title\": \"t\",\n \"text\": \"caf\\u00e9\"\n}"))
        .containsExactly("a.json:1=café");
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ";", "\t"})
  void aTableWithATextColumnNeedsNoName(String separator) throws IOException {
    pipe("\uFEFFid,Text\r\nx,\"a\"\"b\"\r\n".replace(",", separator).getBytes(UTF_8));
    assertThat(texts("-")).containsExactly("x=a\"b");
  }

  @Test
  void aHeaderMayHaveAnyNamesAndACorpusTheExtensionOfItsLanguage() throws IOException {
    assertThat(textsOf("a.txt", "Unnamed: 0;größe;text\n0;1;a\n")).containsExactly("a.txt:2=a");
    assertThat(textsOf("a.cs", "{\"text\":\"a\"}")).containsExactly("a.cs:1=a");
    write("a.pl", fixture("datasets"));
    assertThat(texts("a.pl")).containsExactly("a.pl:1=Hello world", "a.pl:2=Hi");
  }

  @Test
  void aTitleThatNamesTheTextIsNoHeader() throws IOException {
    assertThat(textsOf("a.csv", "Content,,\nid,text,lang\n1,otter,en")).containsExactly("1=otter");
    write("a.csv", "Text, sampled in May\nid,text\n1,otter");
    assertRefused("a.csv", "a.csv:2: ", "could each be the header");
    write("a.csv", "id,Text\n1,text\n");
    assertRefused("a.csv", "as the header spells it");
    textField = "Text";
    assertThat(texts("a.csv")).containsExactly("1=text");
  }

  @Test
  void pandasTableOfColumnsIsRefusedWithTheWayToWriteRows() throws IOException {
    write("a.json", "{\"text\":{\"0\":\"caf\\u00e9\",\"1\":\"b\"}}");
    assertRefused("a.json", "orient='records'");
    assertThat(textsOf("a.json", "[{\"text\":\"caf\\u00e9\"}]")).containsExactly("a.json:1=café");
  }
}
