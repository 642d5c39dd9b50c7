package dev.suffixd.cli.input.table.arrow;

import dev.suffixd.cli.input.stream.FileRange;
import dev.suffixd.cli.input.table.Column;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.arrow.flatbuf.DictionaryBatch;
import org.apache.arrow.flatbuf.DictionaryEncoding;
import org.apache.arrow.flatbuf.RecordBatch;
import org.jspecify.annotations.Nullable;

/** The dictionaries of an Arrow table. A stream may extend or replace them between batches. */
final class ArrowDictionaries implements Closeable {
  private record Part(Column values, long end) {}

  private final ArrowBuffers buffers;

  /** Each dictionary's parts, by their first index. */
  private final Map<Long, NavigableMap<Long, Part>> byId = new HashMap<>();

  ArrowDictionaries(String name) {
    buffers = new ArrowBuffers(name);
  }

  void add(DictionaryBatch batch, FileRange body, List<ArrowField> schema) throws IOException {
    ArrowField field = userOf(batch.id(), schema);
    RecordBatch data = batch.data();
    if (field == null || data == null) {
      throw new IOException("a dictionary belongs to no column");
    }
    Column values = new ArrowBatch(data, body, buffers, this).values(field);
    if (!batch.isDelta()) {
      byId.remove(batch.id());
    }
    NavigableMap<Long, Part> parts = byId.computeIfAbsent(batch.id(), _ -> new TreeMap<>());
    long start = parts.isEmpty() ? 0 : parts.lastEntry().getValue().end();
    parts.put(start, new Part(values, start + data.length()));
  }

  /** Returns a dictionary's values. */
  Column get(long id) {
    return index -> {
      NavigableMap<Long, Part> parts = byId.get(id);
      Map.Entry<Long, Part> part = parts == null ? null : parts.floorEntry(index);
      if (part == null) {
        throw new IOException("a value is missing from its dictionary");
      }
      return part.getValue().values().get(index - part.getKey());
    };
  }

  private static @Nullable ArrowField userOf(long id, List<ArrowField> fields) throws IOException {
    for (ArrowField field : fields) {
      DictionaryEncoding encoding = field.stored().dictionary();
      ArrowField inside = userOf(id, field.children());
      if (encoding != null && encoding.id() == id) {
        if (inside != null) {
          throw new IOException("a dictionary contains itself");
        }
        return field;
      }
      if (inside != null) {
        return inside;
      }
    }
    return null;
  }

  void clear() throws IOException {
    byId.clear();
    buffers.clear();
  }

  @Override
  public void close() throws IOException {
    buffers.close();
  }
}
