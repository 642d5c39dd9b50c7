package dev.suffixd.cli.output.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonToken;
import dev.suffixd.cli.input.json.Fields;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.output.parquet.DeclaredType;
import dev.suffixd.cli.output.parquet.ParquetFile;
import dev.suffixd.cli.output.parquet.ParquetType;
import dev.suffixd.cli.output.parquet.ParquetType.ListOf;
import dev.suffixd.cli.output.parquet.ParquetType.Scalar;
import dev.suffixd.cli.output.records.JsonTree.Literal;
import dev.suffixd.cli.output.records.JsonTree.Struct;
import dev.suffixd.client.Document;
import dev.suffixd.client.Symbols;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes records as Parquet, with a typed column for each field. A table cannot tell a missing
 * field from a null, nor keep each row's order of fields or the spelling of its numbers. A row that
 * would lose any of these also gets the field {@link Fields#METADATA}.
 */
final class ParquetWriter implements RecordWriter {
  private static final int MOST_FIELDS = 10_000;

  private final RecordLayout layout;
  private final ParquetType.Struct schema;
  private final ParquetFile file;
  private int fieldCount;

  /** Whether {@code add} would read the current row's columns as the document's metadata. */
  private boolean exact;

  ParquetWriter(RecordSource source, OutputStream out) throws IOException {
    layout = new RecordLayout(source);
    Symbols empty = source.kind() == TextKind.TOKENS ? Symbols.ofTokens() : Symbols.of("");
    InferredType rows = new InferredType("");
    source
        .listing()
        .forEach(document -> {
          fieldCount +=
              rows.add(
                  layout.record(document, empty), source.fields().of(document.source()).types());
          if (fieldCount > MOST_FIELDS) {
            throw new UnwritableException(
                "the metadata has over %d different fields, too many for Parquet columns; write a .jsonl file, or leave some out with --drop-field"
                    .formatted(MOST_FIELDS));
          }
        });
    Map<String, ParquetType> columns = new LinkedHashMap<>();
    columns.put(Fields.NAME, Scalar.BYTES);
    columns.putAll(rows.fieldTypes());
    columns.remove(Fields.METADATA);
    columns.put(Fields.METADATA, Scalar.BYTES);
    schema = new ParquetType.Struct(columns);
    file = new ParquetFile(schema, out);
  }

  @Override
  public void write(Document document, Symbols content) throws IOException {
    exact = true;
    Map<String, Object> row = convertFields(layout.record(document, content), schema, "");
    if (!exact) {
      row.put(Fields.METADATA, layout.exactMetadata(document).getBytes(UTF_8));
    }
    file.add(row);
  }

  private Map<String, Object> convertFields(Struct object, ParquetType.Struct type, String prefix) {
    exact &=
        metadataKeys(object.fields().keySet(), prefix)
            .equals(metadataKeys(type.fields().keySet(), prefix));
    Map<String, Object> values = new HashMap<>();
    object
        .fields()
        .forEach((key, value) -> {
          ParquetType field = type.fields().get(key);
          Object converted = field == null ? null : convert(value, field, prefix + key);
          if (converted != null) {
            values.put(key, converted);
          }
        });
    return values;
  }

  private List<String> metadataKeys(Set<String> keys, String prefix) {
    return keys.stream().filter(key -> layout.isMetadata(prefix + key)).toList();
  }

  private @Nullable Object convert(Object value, ParquetType type, String path) {
    if (value.equals(JsonTree.NULL)) {
      return null;
    }
    if (value instanceof Symbols content) {
      return content.isTokens() ? checked(unsigned(content.toTokens()), type) : content.toBytes();
    }
    return switch (type) {
      case ParquetType.Struct struct -> convertFields((Struct) value, struct, path + ".");
      case ListOf(ParquetType element) -> {
        List<@Nullable Object> items = new ArrayList<>();
        for (Object item : (List<?>) value) {
          items.add(convert(item, element, path + "[]"));
        }
        yield items;
      }
      case DeclaredType declared -> InferredType.encode(value, declared);
      case Scalar scalar -> convertScalar(value, scalar);
    };
  }

  private Object convertScalar(Object value, Scalar type) {
    String text = value instanceof Literal literal ? literal.text() : "";
    return switch (type) {
      case BOOLEAN -> ((Literal) value).token() == JsonToken.VALUE_TRUE;
      case INT64, UINT64 -> {
        BigInteger number = new BigInteger(text);
        exact &= number.toString().equals(text);
        yield number.longValue();
      }
      case DOUBLE -> {
        if (value instanceof String notFinite) {
          yield Double.valueOf(notFinite);
        }
        double number = Double.parseDouble(text);
        exact &= Double.toString(number).equals(text);
        yield number;
      }
      case BYTES -> {
        if (value instanceof Struct object) {
          yield Objects.requireNonNull(InferredType.bytesOf(object));
        }
        exact &= JsonTree.isWellFormed((String) value);
        yield ((String) value).getBytes(UTF_8);
      }
      case JSON -> {
        exact = false;
        yield JsonTree.format(value).getBytes(UTF_8);
      }
    };
  }

  /**
   * The type was chosen without the ids, and an earlier form of their source may have had larger
   * ones.
   */
  private static List<Long> checked(List<Long> ids, ParquetType type) {
    if (type instanceof ListOf(DeclaredType element) && !ids.stream().allMatch(element::holds)) {
      throw new UnwritableException(
          "a token id is too large for the type that its source has now; write a .jsonl file, or"
              + " add the source again with --sync");
    }
    return ids;
  }

  /** Returns a view, since a boxed copy would take six times the memory. */
  private static List<Long> unsigned(int[] ids) {
    return new AbstractList<>() {
      @Override
      public Long get(int index) {
        return Integer.toUnsignedLong(ids[index]);
      }

      @Override
      public int size() {
        return ids.length;
      }
    };
  }

  @Override
  public List<String> finish() throws IOException {
    file.finish(Set.of(Fields.NAME, Fields.METADATA));
    return layout.options();
  }
}
