package dev.suffixd.engine.groups;

import dev.suffixd.engine.api.search.Keys;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.shard.documents.Metadata;
import dev.suffixd.shard.documents.MetadataIndex;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Gives the keys of a shard's live documents. Of too many, it gives the most frequent. */
public record KeysStep() implements Step<Keys> {
  /** Returns the keys of a whole version. */
  public static Keys ofAll(StepRunner steps) {
    NavigableSet<String> keys = new TreeSet<>();
    boolean[] more = {false};
    steps.runAll(
        new KeysStep(),
        (found, _) -> {
          found.keys().stream().takeWhile(_ -> keys.size() < Keys.MOST).forEach(keys::add);
          more[0] |= found.more() || !keys.containsAll(found.keys());
        });
    return new Keys(List.copyOf(keys), more[0]);
  }

  @Override
  public Keys run(StepContext context) {
    MetadataIndex index = context.documents().metadataIndex();
    int source = index.find(Metadata.SOURCE);
    // A count and a key in one number, so that the most frequent sort first.
    long[] byCount =
        IntStream.range(0, index.keys())
            .filter(key -> key != source)
            .mapToLong(key ->
                -Math.min(Integer.MAX_VALUE, index.count(index.terms(key))) << Integer.SIZE | key)
            .sorted()
            .toArray();
    Labeller labels = new Labeller(context);
    Map<Integer, String> names = new HashMap<>();
    List<String> keys = new ArrayList<>();
    for (int i = 0; i < byCount.length && keys.size() <= Keys.MOST; i++) {
      int key = (int) byCount[i];
      int document = liveHolder(context, index, key);
      if (document >= 0 && !names.containsKey(key)) {
        names.clear();
        labels.keys(document).forEach(name -> names.put(index.find(name), name));
      }
      if (document >= 0) {
        keys.add(names.getOrDefault(key, ""));
      }
    }
    return new Keys(
        List.copyOf(keys.subList(0, Math.min(keys.size(), Keys.MOST))), keys.size() > Keys.MOST);
  }

  private static int liveHolder(StepContext context, MetadataIndex index, int key) {
    int[] found = {-1};
    context.monitor().worked(1);
    index.forEachDocument(
        index.terms(key),
        document -> {
          found[0] = context.live().live().contains(document) ? document : -1;
          return found[0] < 0;
        });
    return found[0];
  }
}
