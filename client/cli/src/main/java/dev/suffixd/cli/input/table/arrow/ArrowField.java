package dev.suffixd.cli.input.table.arrow;

import com.google.flatbuffers.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.KeyValue;
import org.apache.arrow.flatbuf.Schema;

/**
 * A field of an Arrow schema, which is known to be a tree of bounded size.
 *
 * @param extension the name of its extension type, or empty
 */
record ArrowField(String name, String extension, Field stored, List<ArrowField> children) {
  private static final int MAX_DEPTH = 64;

  /** Returns the top-level fields. */
  static List<ArrowField> of(Schema schema) throws IOException {
    return new Walk(schema.getByteBuffer().capacity())
        .fields(schema.fieldsLength(), schema::fields, 0);
  }

  /** Fills an empty FlatBuffers table of the field's type with this field's type description. */
  <T extends Table> T type(T empty) throws IOException {
    if (stored.type(empty) == null) {
      throw new IOException("the column '" + name + "' has no type");
    }
    return empty;
  }

  /** In a damaged schema, fields may share their children or contain themselves. */
  private static final class Walk {
    private long bytesLeft;

    Walk(long bytes) {
      // Allow twice the schema's size, since a writer may store equal names only once.
      bytesLeft = 2 * bytes;
    }

    List<ArrowField> fields(int count, IntFunction<Field> stored, int depth) throws IOException {
      List<ArrowField> fields = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        Field field = stored.apply(i);
        String name = Objects.requireNonNullElse(field.name(), "");
        bytesLeft -= Long.BYTES + name.length();
        if (depth > MAX_DEPTH || bytesLeft < 0) {
          throw new IOException("its schema is nested too deeply");
        }
        List<ArrowField> children = fields(field.childrenLength(), field::children, depth + 1);
        fields.add(new ArrowField(name, extension(field), field, children));
      }
      return fields;
    }

    private static String extension(Field field) {
      for (int i = 0; i < field.customMetadataLength(); i++) {
        KeyValue entry = field.customMetadata(i);
        if ("ARROW:extension:name".equals(entry.key())) {
          return Objects.requireNonNullElse(entry.value(), "");
        }
      }
      return "";
    }
  }
}
