package dev.suffixd.cli.input;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.hardwood.metadata.LogicalType;
import dev.hardwood.metadata.PhysicalType;
import dev.hardwood.reader.ColumnReader;
import dev.hardwood.reader.Validity;
import dev.hardwood.row.PqList;
import dev.hardwood.schema.SchemaNode;
import dev.hardwood.schema.SchemaNode.GroupNode;
import dev.hardwood.schema.SchemaNode.PrimitiveNode;
import java.io.IOException;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * One row's list of integers.
 *
 * @param values the numbers; those of an unsigned 64-bit column may seem negative
 * @param nulls the places that hold no number
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ParquetIntegers(long[] values, BitSet nulls, boolean unsigned) {
  /** Returns the element of a column that is a list of integers, and null for any other. */
  static @Nullable PrimitiveNode elementOf(SchemaNode column) {
    if (column instanceof GroupNode list
        && list.isList()
        && list.getListElement() instanceof PrimitiveNode element
        && (element.type() == PhysicalType.INT32 || element.type() == PhysicalType.INT64)) {
      // Lists that are all empty are written with no type.
      return switch (element.logicalType()) {
        case null -> element;
        case LogicalType.IntType _, LogicalType.NullType _ -> element;
        default -> null;
      };
    }
    return null;
  }

  /** Takes a row of a column reader's batch, or gives null for a null list. */
  static @Nullable ParquetIntegers of(ColumnReader batch, int row, PrimitiveNode element) {
    if (batch.getLayerValidity(0).isNull(row)) {
      return null;
    }
    int[] offsets = batch.getLayerOffsets(0);
    int start = offsets[row];
    Validity validity = batch.getLeafValidity();
    IntToLongFunction raw;
    if (element.type() == PhysicalType.INT32) {
      int[] ints = batch.getInts();
      raw = i -> ints[start + i];
    } else {
      long[] longs = batch.getLongs();
      raw = i -> longs[start + i];
    }
    return of(offsets[row + 1] - start, i -> validity.isNull(start + i), raw, element);
  }

  /** Takes a row reader's list. */
  static ParquetIntegers of(PqList list, PrimitiveNode element) {
    return of(list.size(), list::isNull, i -> ((Number) list.getRaw(i)).longValue(), element);
  }

  private static ParquetIntegers of(
      int size, IntPredicate isNull, IntToLongFunction raw, PrimitiveNode element) {
    boolean unsigned = ParquetValues.isUnsigned(element);
    long mask = unsigned && element.type() == PhysicalType.INT32 ? 0xFFFF_FFFFL : -1;
    long[] values = new long[size];
    BitSet nulls = new BitSet();
    for (int i = 0; i < size; i++) {
      if (isNull.test(i)) {
        nulls.set(i);
      } else {
        values[i] = raw.applyAsLong(i) & mask;
      }
    }
    return new ParquetIntegers(values, nulls, unsigned);
  }

  /** Writes one value. */
  void write(int place, JsonGenerator out) throws IOException {
    if (nulls.get(place)) {
      out.writeNull();
    } else if (unsigned && values[place] < 0) {
      out.writeNumber(Long.toUnsignedString(values[place]));
    } else {
      out.writeNumber(values[place]);
    }
  }

  /** Returns one value as JSON. */
  String toJson(int place) {
    if (nulls.get(place)) {
      return "null";
    }
    return unsigned ? Long.toUnsignedString(values[place]) : Long.toString(values[place]);
  }

  TokenIds toIds() {
    TokenIds ids = new TokenIds();
    for (int i = 0; i < values.length && ids.fault() == null; i++) {
      if (nulls.get(i) || values[i] < 0) {
        ids.reject(toJson(i));
      } else {
        ids.add(values[i]);
      }
    }
    return ids;
  }
}
