package example;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Put;
import dev.suffixd.catalog.WantedSettings;
import dev.suffixd.catalog.Write;
import dev.suffixd.catalog.WriteOptions;
import dev.suffixd.engine.Database;
import dev.suffixd.engine.LocateOptions;
import dev.suffixd.engine.OccurrenceColumns;
import dev.suffixd.engine.Occurrences;
import dev.suffixd.engine.Order;
import dev.suffixd.engine.Page;
import dev.suffixd.engine.Query;
import dev.suffixd.engine.Searcher;
import dev.suffixd.engine.Window;
import dev.suffixd.shard.Monitor;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Writes a document to the given data folder, and searches it with no server. */
public final class Example {
  private Example() {}

  public static void main(String[] args) {
    try (Database database = Database.open(Path.of(args[0]))) {
      try (Write write = database.catalog().write(WriteOptions.to("fruit").creating(WantedSettings.ANY))) {
        write.put(Put.of("a.txt", Put.Mode.REPLACE));
        write.append("banana".getBytes(UTF_8));
        write.commit(Progress.NONE);
      }

      Query query = Query.of(List.of("ana".getBytes(UTF_8)));
      try (Searcher searcher = database.searcher("fruit");
          Occurrences hits = searcher.locate(query, LocateOptions.in(Order.DOCUMENT), Window.ALL, Monitor.NONE)) {
        System.out.println("ana occurs " + searcher.count(query, Monitor.NONE)[0] + " times");
        Page<OccurrenceColumns> page;
        do {
          page = hits.next();
          System.out.println("at " + Arrays.toString(page.results().starts()));
        } while (page.end() == null);
      }
    }
  }
}
