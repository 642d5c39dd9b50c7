package dev.suffixd.cli.input.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.input.InputFixture;
import dev.suffixd.cli.input.document.TokenIds;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class FieldsTest extends InputFixture {
  private Read only(String record) throws IOException {
    write("a.jsonl", record.replace('\'', '"'));
    List<Read> documents = read("a.jsonl");
    assertThat(documents).hasSize(1);
    return documents.getFirst();
  }

  private void assertParts(String record, String text, String metadata) throws IOException {
    assertThat(only(record))
        .extracting(Read::text, Read::metadata)
        .containsExactly(text, metadata.replace('\'', '"'));
  }

  private String ids(String record) throws IOException {
    return TokenIds.toSymbols(only(record).bytes()).toString();
  }

  @Test
  void aPathLeadsThroughObjectsAndArraysAndTheRestIsMetadata() throws IOException {
    textField = "doc.text";
    assertParts("{'doc':{'text':'a','n':1.50},'k':{}}", "a", "{'doc':{'n':1.50},'k':{}}");
    assertParts("{'doc':{'text':'a'},'text':'b'}", "a", "{'text':'b'}");
    assertParts("{'doc.text':'a'}", "a", "");
    textField = "parts[].lines[].t";
    assertParts(
        "{'parts':[{'lines':[{'t':'a'},{'t':null},{'t':'','n':1}]},{'lines':[{'t':'b'}]}]}",
        "a\n\nb",
        "{'parts':[{'lines':[{'n':1}]}]}");
    assertParts("{'parts':[]}", "", "");
  }

  @Test
  void severalFieldsAreJoinedInTheOrderOfTheOptions() throws IOException {
    textFields = List.of("question", "choices", "answer");
    assertParts("{'answer':2,'choices':['x','y'],'question':'q','n':1}", "q\nx\ny\n2", "{'n':1}");
    write("b.jsonl", "{\"question\":\"q\"}\n{\"answer\":\"a\",\"choices\":null}");
    assertThat(texts("b.jsonl")).containsExactly("b.jsonl:1=q", "b.jsonl:2=a");
  }

  @Test
  void aFieldThatNoRecordHasIsAnErrorEvenWhenSkipping() throws IOException {
    write("a.jsonl", "{\"q\":\"x\",\"meta\":{\"url\":\"u\"},\"m\":[{\"c\":\"y\"}]}");
    skipBad = true;
    assertRefused("a.jsonl", "no record has a text field", "q, meta.url, m[].c");
    textFields = List.of("q", "anser");
    assertRefused("a.jsonl", "'anser'", "q, meta.url, m[].c", "--text-field");
    textFields = List.of("q", "m[].c");
    idField = "url";
    assertRefused("a.jsonl", "'url'", "--id-field");
    idField = "meta.url";
    dropFields = List.of("metta");
    assertRefused("a.jsonl", "'metta'", "--drop-field");
    dropFields = List.of("meta");
    assertThat(read("a.jsonl").getFirst())
        .extracting(Read::name, Read::text, Read::metadata)
        .containsExactly("u", "x\ny", "");
  }

  @Test
  void droppedFieldsMayBeNestedOrLargerThanMetadataMayBe() throws IOException {
    dropFields = List.of("html", "user.email", "id");
    Read read =
        only("{'id':7,'html':'" + "x".repeat(2 << 20) + "','user':{'email':'e','n':1},'text':'t'}");
    assertThat(read.name()).isEqualTo("7");
    assertThat(read.metadata()).isEqualTo("{\"user\":{\"n\":1}}");
    dropFields = List.of("doc");
    textField = "doc.text";
    assertParts("{'doc':{'html':'" + "x".repeat(2 << 20) + "','text':'t'},'n':1}", "t", "{'n':1}");
  }

  @Test
  void chatsNeedNoOption() throws IOException {
    assertParts(
        "{'messages':[{'role':'user','content':'hi'},{'content':'yo','role':'bot'}]}",
        "hi\nyo",
        "{'messages':[{'role':'user'},{'role':'bot'}]}");
    assertParts(
        "{'conversations':[{'from':'human','value':'hi'}]}",
        "hi",
        "{'conversations':[{'from':'human'}]}");
    assertThat(
            only("{'messages':[{'role':'user','content':[{'type':'text','text':'see'},"
                    + "{'type':'image','url':'u'}]},{'role':'bot','content':null,"
                    + "'tool_calls':[{'function':{'name':'f','arguments':'call'}}]}]}")
                .text())
        .isEqualTo("see\ncall");
    assertThat(only("{'messages':[]}").text()).isEmpty();
    assertThat(only("{'text':'t','messages':[{'role':'u','content':'c'}]}").text()).isEqualTo("t");
  }

  @Test
  void allChatsOfARecordCountUnlessOneIsNamed() throws IOException {
    String pair =
        "{'chosen':[{'role':'u','content':'a'}],'rejected':[{'role':'u','content':'b','x':1}]}";
    assertThat(only(pair).text()).isEqualTo("a\nb");
    dropFields = List.of("rejected[].x");
    assertThat(only(pair).text()).isEqualTo("a\nb");
    dropFields = List.of("rejected");
    assertParts(pair, "a", "{'chosen':[{'role':'u'}]}");
    dropFields = List.of();
    textField = "rejected";
    assertThat(only(pair).text()).isEqualTo("b");
  }

  @Test
  void aListOfPeopleIsNoChatAndAnObjectIsNoText() throws IOException {
    write("a.jsonl", "{\"authors\":[{\"name\":\"n\",\"role\":\"editor\"}]}");
    assertRefused("a.jsonl", "no field 'text'", "authors[].name");
    textField = "authors";
    assertRefused("a.jsonl", "'authors' is not a string", "authors[].name");
  }

  @Test
  void anArrayOfStringsIsAnArrayOfRecords() throws IOException {
    assertThat(textsOf("a.json", "[\"caf\\u00e9\",\n\"b\"]"))
        .containsExactly("a.json:1=café", "a.json:2=b");
  }

  @Test
  void paddingGoesWhereverTheMaskStands() throws IOException {
    assertThat(ids("{'input_ids':[5,6,0,0],'attention_mask':[1,1,0,0]}")).isEqualTo("5,6");
    assertThat(notes()).contains("padding");
    assertThat(ids("{'attention_mask':[0.0,1,2],'input_ids':[-1,5,6]}")).isEqualTo("5,6");
    assertThat(ids("{'attention_mask':[true,false],'tokens':[5,6]}")).isEqualTo("5");
    assertThat(ids("{'attention_mask':null,'tokens':[5,6]}")).isEqualTo("5,6");
    textFields = List.of("a_input_ids", "b");
    assertThat(ids("{'b':[7],'a_input_ids':[5,0],'a_attention_mask':[1,0],'attention_mask':[0,0]}"))
        .isEqualTo("5,7");
  }

  @Test
  void aMaskOfAnotherLengthIsRefusedAndItsRemedyWorks() throws IOException {
    String record = "{'input_ids':[5,6,7],'attention_mask':[1,0]}";
    write("b.jsonl", record.replace('\'', '"'));
    assertRefused("b.jsonl", "b.jsonl:1: ", "has 3 ids", "--drop-field attention_mask");
    dropFields = List.of("attention_mask");
    assertThat(ids(record)).isEqualTo("5,6,7");
  }

  @Test
  void partitionsBecomeMetadataBelowTheRecordsOwnFields() throws IOException {
    write("d/_k=a%2Fb+c%/day=__HIVE_DEFAULT_PARTITION__/n=1/x=y.jsonl", "{\"text\":\"t\",\"n\":2}");
    assertThat(read("d").getFirst().metadata())
        .isEqualTo("{\"n\":2,\"_k\":\"a/b+c%\",\"day\":null}");
    dropFields = List.of("day", "_k");
    assertThat(read("d").getFirst().metadata()).isEqualTo("{\"n\":2}");
  }

  @Test
  void aMessageMayWrapItsTextAndASystemPromptMayStandBeside() throws IOException {
    String record =
        "{'messages':[{'role':'u','content':{'text':'a'}},{'role':'u','content':{'parts':['b']}},"
            + "{'role':'u','parts':['c',{'text':'d'}]}],'system':'s'}";
    assertThat(only(record).text()).isEqualTo("s\na\nb\nc\nd");
  }

  @Test
  void sentencesThatBecomeMetadataAreNamed() throws IOException {
    String record = "{'prompt':'Who swims in the pool?','by':'A B','text':'Otters.'}";
    only(record);
    assertThat(inputs.readingNotes()).singleElement().asString().endsWith("--text-field): prompt");
    textFields = List.of("prompt", "text");
    assertThat(only(record).text()).contains("pool");
    assertThat(inputs.readingNotes()).isEmpty();
  }
}
