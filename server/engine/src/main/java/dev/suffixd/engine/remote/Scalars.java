package dev.suffixd.engine.remote;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.EnumDescriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor.JavaType;
import com.google.protobuf.UnsafeByteOperations;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.api.search.PatternFlag;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.index.Ranges;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;

/** The bindings of the Java types that fit in one field that is not a message. */
final class Scalars {
  /** Wraps the array without a copy, since it is serialized before the caller can change it. */
  private static final Binding BYTES =
      Binding.SAME.<byte[], ByteString>adapt(
          UnsafeByteOperations::unsafeWrap, ByteString::toByteArray);

  private static final Binding BUFFER =
      Binding.SAME.<ByteBuffer, ByteString>adapt(
          buffer -> UnsafeByteOperations.unsafeWrap(buffer.array()),
          bytes -> bytes.asReadOnlyByteBuffer().order(LITTLE_ENDIAN));

  private static final Binding INTS = BUFFER.adapt(Scalars::ofInts, Scalars::toInts);

  /** For each of protobuf's types, the classes that it can carry. */
  private static final Map<JavaType, Map<Class<?>, Binding>> BINDINGS =
      Map.of(
          JavaType.BOOLEAN,
          Map.of(boolean.class, Binding.SAME, Boolean.class, Binding.SAME),
          JavaType.INT,
          Map.of(int.class, Binding.SAME, Integer.class, Binding.SAME),
          JavaType.LONG,
          Map.of(long.class, Binding.SAME, Long.class, Binding.SAME),
          JavaType.STRING,
          Map.of(
              String.class, Binding.SAME,
              UUID.class, text(UUID::toString, UUID::fromString, "the id"),
              PatternFlag.class, text(PatternFlag::name, PatternFlag::valueOf, "the option"),
              Reason.class, text(Reason::name, Reason::valueOf, "the reason"),
              ShardFormat.class, text(ShardFormat::encode, ShardFormat::decode, "the format")),
          JavaType.BYTE_STRING,
          Map.of(
              byte[].class, BYTES,
              int[].class, INTS,
              long[].class, BUFFER.adapt(Scalars::ofLongs, Scalars::toLongs),
              boolean[].class, BYTES.adapt(Scalars::ofBooleans, Scalars::toBooleans),
              BitSet.class, BYTES.<BitSet, byte[]>adapt(BitSet::toByteArray, BitSet::valueOf),
              String.class, BUFFER.adapt(Scalars::ofChars, Scalars::toChars),
              Ranges.class, INTS.adapt(Scalars::ofRanges, Scalars::toRanges)));

  /** Each array has its own message, so that changing a component's type changes the schema. */
  private static final Map<Class<?>, String> ARRAYS =
      Map.of(int[].class, "Int32s", long[].class, "Int64s", boolean[].class, "Bools");

  private Scalars() {}

  static Binding of(Class<?> type, FieldDescriptor field) {
    if (type.isEnum() && field.getJavaType() == JavaType.ENUM) {
      return ofEnum(type, field.getEnumType());
    }
    Binding binding = BINDINGS.getOrDefault(field.getJavaType(), Map.of()).get(type);
    String message = field.getContainingType().getName();
    if (binding == null || !ARRAYS.getOrDefault(type, message).equals(message)) {
      throw new IllegalStateException(field.getFullName() + " cannot hold " + type.getTypeName());
    }
    return binding;
  }

  private static Binding ofEnum(Class<?> type, EnumDescriptor values) {
    String prefix = RecordReflection.snakeCase(values.getName()).toUpperCase(Locale.ROOT) + "_";
    Map<Object, EnumValueDescriptor> byConstant = new HashMap<>();
    Map<Integer, Object> byNumber = new HashMap<>();
    for (Object constant : type.getEnumConstants()) {
      String name = prefix + ((Enum<?>) constant).name();
      EnumValueDescriptor value = values.findValueByName(name);
      if (value == null) {
        throw new IllegalStateException(values.getFullName() + " needs the value " + name);
      }
      byConstant.put(constant, value);
      byNumber.put(value.getNumber(), constant);
    }
    return Binding.SAME.<Object, EnumValueDescriptor>adapt(
        byConstant::get,
        value -> {
          Object constant = byNumber.get(value.getNumber());
          if (constant == null) {
            throw new UnknownContent("value " + value.getNumber() + " of " + values.getName());
          }
          return constant;
        });
  }

  private static <T> Binding text(Function<T, String> to, Function<String, T> from, String what) {
    return Binding.SAME.adapt(
        to,
        text -> {
          try {
            return from.apply(text);
          } catch (IllegalArgumentException e) {
            throw new UnknownContent(what + " '" + text + "'");
          }
        });
  }

  private static ByteBuffer allocate(int count, int width) {
    return ByteBuffer.allocate(Math.multiplyExact(count, width)).order(LITTLE_ENDIAN);
  }

  private static ByteBuffer ofInts(int[] values) {
    ByteBuffer bytes = allocate(values.length, Integer.BYTES);
    bytes.asIntBuffer().put(values);
    return bytes;
  }

  private static int[] toInts(ByteBuffer bytes) {
    int[] values = new int[bytes.remaining() / Integer.BYTES];
    bytes.asIntBuffer().get(values);
    return values;
  }

  private static ByteBuffer ofLongs(long[] values) {
    ByteBuffer bytes = allocate(values.length, Long.BYTES);
    bytes.asLongBuffer().put(values);
    return bytes;
  }

  private static long[] toLongs(ByteBuffer bytes) {
    long[] values = new long[bytes.remaining() / Long.BYTES];
    bytes.asLongBuffer().get(values);
    return values;
  }

  private static ByteBuffer ofChars(String text) {
    ByteBuffer bytes = allocate(text.length(), Character.BYTES);
    bytes.asCharBuffer().put(text);
    return bytes;
  }

  private static String toChars(ByteBuffer bytes) {
    return bytes.asCharBuffer().toString();
  }

  private static byte[] ofBooleans(boolean[] values) {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      bytes[i] = (byte) (values[i] ? 1 : 0);
    }
    return bytes;
  }

  private static boolean[] toBooleans(byte[] bytes) {
    boolean[] values = new boolean[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      values[i] = bytes[i] != 0;
    }
    return values;
  }

  private static int[] ofRanges(Ranges ranges) {
    int[] triples = new int[3 * ranges.size()];
    for (int i = 0; i < ranges.size(); i++) {
      triples[3 * i] = ranges.document(i);
      triples[3 * i + 1] = ranges.start(i);
      triples[3 * i + 2] = ranges.end(i);
    }
    return triples;
  }

  private static Ranges toRanges(int[] triples) {
    Ranges ranges = new Ranges();
    for (int i = 0; i < triples.length; i += 3) {
      ranges.add(triples[i], triples[i + 1], triples[i + 2]);
    }
    return ranges;
  }
}
