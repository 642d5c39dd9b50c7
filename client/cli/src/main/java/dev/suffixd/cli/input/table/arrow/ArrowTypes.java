package dev.suffixd.cli.input.table.arrow;

import dev.suffixd.cli.input.document.ColumnType;
import dev.suffixd.cli.input.document.ColumnType.Kind;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.arrow.flatbuf.Decimal;
import org.apache.arrow.flatbuf.FloatingPoint;
import org.apache.arrow.flatbuf.Int;
import org.apache.arrow.flatbuf.Precision;
import org.apache.arrow.flatbuf.Time;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;
import org.jspecify.annotations.Nullable;

/**
 * The declared types of an Arrow schema's scalars, by their dotted paths, where Parquet has them
 * too.
 */
final class ArrowTypes {
  private ArrowTypes() {}

  static Map<String, ColumnType> of(List<ArrowField> fields) throws IOException {
    Map<String, ColumnType> types = new TreeMap<>();
    for (ArrowField field : fields) {
      add(field, field.name(), types);
    }
    return types;
  }

  private static void add(ArrowField field, String path, Map<String, ColumnType> types)
      throws IOException {
    byte kind = field.stored().typeType();
    ColumnType type = field.extension().isEmpty() ? of(field) : null;
    if (type != null) {
      types.put(path, type);
    } else if (kind != Type.Map && kind != Type.Union && kind != Type.RunEndEncoded) {
      for (ArrowField child : field.children()) {
        add(child, kind == Type.Struct_ ? path + "." + child.name() : path, types);
      }
    }
  }

  private static @Nullable ColumnType of(ArrowField field) throws IOException {
    return switch (field.stored().typeType()) {
      case Type.Int -> {
        Int type = field.type(new Int());
        yield type.bitWidth() > Long.SIZE
            ? null
            : new ColumnType(type.isSigned() ? Kind.SIGNED : Kind.UNSIGNED, type.bitWidth(), 0);
      }
      case Type.FloatingPoint ->
          new ColumnType(
              Kind.FLOAT,
              field.type(new FloatingPoint()).precision() == Precision.DOUBLE
                  ? Double.SIZE
                  : Float.SIZE,
              0);
      case Type.Decimal -> {
        Decimal type = field.type(new Decimal());
        yield type.scale() < 0 || type.scale() > type.precision()
            ? null
            : new ColumnType(Kind.DECIMAL, type.precision(), type.scale());
      }
      case Type.Date -> new ColumnType(Kind.DATE, 0, 0);
      case Type.Time -> new ColumnType(Kind.TIME, digits(field.type(new Time()).unit()), 0);
      case Type.Timestamp -> {
        Timestamp type = field.type(new Timestamp());
        boolean local = type.timezone() == null || type.timezone().isEmpty();
        yield new ColumnType(local ? Kind.LOCAL_TIMESTAMP : Kind.TIMESTAMP, digits(type.unit()), 0);
      }
      case Type.Binary, Type.LargeBinary, Type.BinaryView, Type.FixedSizeBinary ->
          new ColumnType(Kind.BINARY, 0, 0);
      default -> null;
    };
  }

  /** Arrow numbers its units from seconds to nanoseconds. Parquet's largest is the millisecond. */
  private static int digits(short unit) {
    return 3 * Math.clamp(unit, 1, 3);
  }
}
