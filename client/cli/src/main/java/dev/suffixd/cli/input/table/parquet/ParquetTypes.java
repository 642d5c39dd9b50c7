package dev.suffixd.cli.input.table.parquet;

import dev.hardwood.metadata.LogicalType;
import dev.hardwood.schema.SchemaNode;
import dev.hardwood.schema.SchemaNode.GroupNode;
import dev.hardwood.schema.SchemaNode.PrimitiveNode;
import dev.suffixd.cli.input.document.ColumnType;
import dev.suffixd.cli.input.document.ColumnType.Kind;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The declared types of a Parquet file's scalars, by their dotted paths. Lists add nothing to a
 * path.
 */
final class ParquetTypes {
  private ParquetTypes() {}

  static Map<String, ColumnType> of(GroupNode root) {
    Map<String, ColumnType> types = new TreeMap<>();
    root.children().forEach(child -> add(child, child.name(), types));
    return types;
  }

  private static void add(@Nullable SchemaNode node, String path, Map<String, ColumnType> types) {
    if (node instanceof PrimitiveNode leaf) {
      types.compute(path, (_, _) -> of(leaf));
    } else if (node instanceof GroupNode list && list.isList()) {
      add(list.getListElement(), path, types);
    } else if (node instanceof GroupNode group && !group.isMap()) {
      group.children().forEach(child -> add(child, path + "." + child.name(), types));
    }
  }

  private static @Nullable ColumnType of(PrimitiveNode leaf) {
    return switch (leaf.logicalType()) {
      case LogicalType.IntType integer ->
          new ColumnType(integer.isSigned() ? Kind.SIGNED : Kind.UNSIGNED, integer.bitWidth(), 0);
      case LogicalType.DecimalType decimal ->
          new ColumnType(Kind.DECIMAL, decimal.precision(), decimal.scale());
      case LogicalType.DateType _ -> new ColumnType(Kind.DATE, 0, 0);
      case LogicalType.TimeType time -> new ColumnType(Kind.TIME, digits(time.unit()), 0);
      case LogicalType.TimestampType time ->
          new ColumnType(
              time.isAdjustedToUTC() ? Kind.TIMESTAMP : Kind.LOCAL_TIMESTAMP,
              digits(time.unit()),
              0);
      case null ->
          switch (leaf.type()) {
            case INT32 -> new ColumnType(Kind.SIGNED, Integer.SIZE, 0);
            case INT64 -> new ColumnType(Kind.SIGNED, Long.SIZE, 0);
            case FLOAT -> new ColumnType(Kind.FLOAT, Float.SIZE, 0);
            case DOUBLE -> new ColumnType(Kind.FLOAT, Double.SIZE, 0);
            case INT96 -> new ColumnType(Kind.TIMESTAMP, digits(LogicalType.TimeUnit.NANOS), 0);
            case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> new ColumnType(Kind.BINARY, 0, 0);
            case BOOLEAN -> null;
          };
      default -> null;
    };
  }

  private static int digits(LogicalType.TimeUnit unit) {
    return switch (unit) {
      case MILLIS -> 3;
      case MICROS -> 6;
      case NANOS -> 9;
    };
  }
}
