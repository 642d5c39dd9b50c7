package example;

import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.IndexView;
import dev.suffixd.client.Occurrence;
import dev.suffixd.client.Occurrences;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.SuffixdException;
import dev.suffixd.client.Utf8Offsets;
import dev.suffixd.client.WriteOptions;

/** Writes a document to the server at the given address, and searches it. */
public final class Example {
  public static void main(String[] args) {
    String text = "🍌 a banana";
    try (SuffixdClient client = SuffixdClient.connect(args[0])) {
      WriteOptions create = WriteOptions.DEFAULT.withCreate(IndexSettings.DEFAULT);
      client.write("java-example", create, write -> write.replace("fruit.txt", text));

      IndexView view = client.pin("java-example");
      System.out.println("ana occurs " + view.count("ana") + " times");

      Utf8Offsets offsets = Utf8Offsets.of(text);
      try (Occurrences hits = view.locate("ban")) {
        for (Occurrence hit : hits) {
          String rest = text.substring(offsets.toIndex(hit.start()));
          System.out.println(hit.document().name() + " at byte " + hit.start() + ": " + rest);
        }
      }

      view.tree().find("an").ifPresent(node -> System.out.println("an leads to " + node.string()));

      try {
        client.count("java-example@no-such-tag", "ana");
      } catch (SuffixdException.VersionNotFound e) {
        System.out.println(e.reason());
      }
    }
  }
}
