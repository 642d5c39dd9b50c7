package dev.suffixd.cli.input.table.arrow;

import dev.suffixd.cli.input.stream.FileRange;
import dev.suffixd.cli.input.table.Column;
import dev.suffixd.cli.input.table.Column.Entries;
import dev.suffixd.cli.input.table.Column.Fields;
import dev.suffixd.cli.input.table.Column.Items;
import dev.suffixd.cli.input.table.ColumnWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.arrow.flatbuf.BodyCompression;
import org.apache.arrow.flatbuf.Buffer;
import org.apache.arrow.flatbuf.DictionaryEncoding;
import org.apache.arrow.flatbuf.FieldNode;
import org.apache.arrow.flatbuf.FixedSizeList;
import org.apache.arrow.flatbuf.Int;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.flatbuf.Type;
import org.apache.arrow.flatbuf.Union;
import org.apache.arrow.flatbuf.UnionMode;
import org.jspecify.annotations.Nullable;

/**
 * Makes columns of an Arrow batch. It has a node for each field, depth first, and the buffers that
 * the field's type calls for, in the same order.
 */
final class ArrowBatch {
  private static final int VIEW_BYTES = 16;
  private static final int LONGEST_INLINE = 12;

  private final RecordBatch header;
  private final FileRange body;
  private final ArrowBuffers buffers;
  private final ArrowDictionaries dictionaries;
  private int nodesTaken;
  private int buffersTaken;
  private int viewsTaken;

  ArrowBatch(
      RecordBatch header, FileRange body, ArrowBuffers buffers, ArrowDictionaries dictionaries) {
    this.header = header;
    this.body = body;
    this.buffers = buffers;
    this.dictionaries = dictionaries;
  }

  /** Returns the columns of a batch of rows. */
  List<Column> columns(List<ArrowField> fields) throws IOException {
    List<Column> columns = new ArrayList<>();
    for (ArrowField field : fields) {
      if (nextNode().length() != header.length() || header.length() < 0) {
        throw new IOException("the columns of a batch differ in length");
      }
      columns.add(column(field));
    }
    if (nodesTaken != header.nodesLength() || buffersTaken != header.buffersLength()) {
      throw new IOException("a batch does not match the schema");
    }
    return columns;
  }

  /** Returns the next column as the field's own type, which is how a dictionary is stored. */
  Column values(ArrowField field) throws IOException {
    FieldNode node = takeNode();
    return switch (field.stored().typeType()) {
      case Type.Null -> checked(node, null, _ -> null);
      case Type.Union -> checked(node, null, union(field));
      case Type.RunEndEncoded -> checked(node, null, runs(field));
      default -> checked(node, buffer(), present(field));
    };
  }

  private Column column(ArrowField field) throws IOException {
    DictionaryEncoding encoding = field.stored().dictionary();
    if (encoding == null) {
      return values(field);
    }
    FieldNode node = takeNode();
    FileRange validity = buffer();
    Int type = encoding.indexType();
    Column indexes =
        type == null
            ? ArrowValues.integers(buffer(), Integer.SIZE, true)
            : ArrowValues.integers(buffer(), type.bitWidth(), type.isSigned());
    Column dictionary = dictionaries.get(encoding.id());
    return checked(node, validity, i -> dictionary.get(whole(indexes.get(i))));
  }

  private static Column checked(FieldNode node, @Nullable FileRange validity, Column values) {
    long length = node.length();
    FileRange bits = node.nullCount() == 0 ? null : validity;
    return i -> {
      if (i < 0 || i >= length) {
        throw new IOException("a value lies outside its column");
      }
      return bits == null || bits.bit(i) ? values.get(i) : null;
    };
  }

  private Column present(ArrowField field) throws IOException {
    return switch (field.stored().typeType()) {
      case Type.Utf8, Type.Binary -> strings(Integer.BYTES);
      case Type.LargeUtf8, Type.LargeBinary -> strings(Long.BYTES);
      case Type.Utf8View, Type.BinaryView -> stringViews();
      case Type.List -> lists(field, Integer.BYTES);
      case Type.LargeList -> lists(field, Long.BYTES);
      case Type.ListView -> listViews(field, Integer.BYTES);
      case Type.LargeListView -> listViews(field, Long.BYTES);
      case Type.Map -> maps(field);
      case Type.FixedSizeList -> {
        int size = field.type(new FixedSizeList()).listSize();
        Column items = column(field.children().getFirst());
        yield i -> new Items(items, i * size, (i + 1) * size);
      }
      case Type.Struct_ -> {
        List<String> names = field.children().stream().map(ArrowField::name).toList();
        List<Column> columns = children(field);
        yield i -> new Fields(names, columns, i);
      }
      default -> ArrowValues.of(field, buffer());
    };
  }

  private List<Column> children(ArrowField field) throws IOException {
    List<Column> columns = new ArrayList<>();
    for (ArrowField child : field.children()) {
      columns.add(column(child));
    }
    return columns;
  }

  private Column strings(int width) throws IOException {
    FileRange offsets = buffer();
    FileRange data = buffer();
    return i -> {
      long start = offsets.element(i, width);
      return string(data, start, offsets.element(i + 1, width) - start);
    };
  }

  /** A view is a length, and then a short string, or a prefix, a buffer and an offset. */
  private Column stringViews() throws IOException {
    FileRange views = buffer();
    List<FileRange> data = new ArrayList<>();
    for (long left = header.variadicBufferCounts(viewsTaken++); left > 0; left--) {
      data.add(buffer());
    }
    return i -> {
      long at = i * VIEW_BYTES;
      long length = views.number(at, Integer.BYTES);
      if (length <= LONGEST_INLINE) {
        return string(views, at + 4, length);
      }
      FileRange holder = data.get((int) views.number(at + 8, Integer.BYTES));
      return string(holder, views.number(at + 12, Integer.BYTES), length);
    };
  }

  private static byte[] string(FileRange data, long start, long length) throws IOException {
    return data.bytes(start, Math.clamp(length, -1, ColumnWriter.MOST_BYTES));
  }

  private Column lists(ArrowField field, int width) throws IOException {
    FileRange offsets = buffer();
    Column items = column(field.children().getFirst());
    return i -> range(items, offsets.element(i, width), offsets.element(i + 1, width));
  }

  private Column listViews(ArrowField field, int width) throws IOException {
    FileRange offsets = buffer();
    FileRange sizes = buffer();
    Column items = column(field.children().getFirst());
    return i -> {
      long start = offsets.element(i, width);
      return range(items, start, start + sizes.element(i, width));
    };
  }

  private static Items range(Column items, long from, long to) throws IOException {
    if (to < from) {
      throw new IOException("a list has a negative length");
    }
    return new Items(items, from, to);
  }

  /** A map is a list of structs, which are never null, of a key and a value. */
  private Column maps(ArrowField field) throws IOException {
    FileRange offsets = buffer();
    takeNode();
    buffer();
    List<Column> parts = children(field.children().getFirst());
    return i -> {
      Items keys =
          range(
              parts.get(0),
              offsets.element(i, Integer.BYTES),
              offsets.element(i + 1, Integer.BYTES));
      return new Entries(keys.values(), parts.get(1), keys.from(), keys.to());
    };
  }

  private Column union(ArrowField field) throws IOException {
    Union type = field.type(new Union());
    FileRange tags = buffer();
    FileRange offsets = type.mode() == UnionMode.Dense ? buffer() : null;
    Map<Long, Column> byTag = new HashMap<>();
    List<Column> members = children(field);
    for (int m = 0; m < members.size(); m++) {
      byTag.put((long) (type.typeIdsLength() == 0 ? m : type.typeIds(m)), members.get(m));
    }
    return i -> {
      Column member = byTag.get(tags.element(i, 1));
      if (member == null) {
        throw new IOException("a value is of no type of its union");
      }
      return member.get(offsets == null ? i : offsets.element(i, Integer.BYTES));
    };
  }

  /** The children are the end of each run of equal values, and the values. */
  private Column runs(ArrowField field) throws IOException {
    long count = nextNode().length();
    List<Column> parts = children(field);
    return i -> {
      long low = 0;
      long high = count;
      while (low < high) {
        long middle = (low + high) >>> 1;
        if (whole(parts.get(0).get(middle)) <= i) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return parts.get(1).get(low);
    };
  }

  private static long whole(@Nullable Object value) throws IOException {
    if (value instanceof Long number) {
      return number;
    }
    throw new IOException("an index is not a number");
  }

  private FieldNode nextNode() throws IOException {
    if (nodesTaken >= header.nodesLength()) {
      throw new IOException("a batch does not match the schema");
    }
    return header.nodes(nodesTaken);
  }

  private FieldNode takeNode() throws IOException {
    FieldNode node = nextNode();
    nodesTaken++;
    return node;
  }

  private FileRange buffer() throws IOException {
    if (buffersTaken >= header.buffersLength()) {
      throw new IOException("a batch does not match the schema");
    }
    Buffer place = header.buffers(buffersTaken++);
    FileRange stored = body.part(place.offset(), place.length());
    BodyCompression compression = header.compression();
    return compression == null ? stored : buffers.decompress(stored, compression.codec());
  }
}
