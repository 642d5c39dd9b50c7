package dev.suffixd.engine.remote;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.DescriptorProtos;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Message;
import dev.suffixd.engine.regex.Expression;
import dev.suffixd.engine.remote.Fields.Field;
import dev.suffixd.engine.step.SharedPart;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Binds the steps' records to the messages of {@code steps.proto}, whose first comment has the
 * rules. It fails at once if a component or a field has no counterpart. Safe to share between
 * threads.
 */
final class StepSchema {
  /** The number of the option {@code record}. */
  private static final int RECORD_OPTION = 50_000;

  private static final String ENGINE = "dev.suffixd.engine.";

  final Descriptor requestType;
  final Descriptor answerType;
  final Binding request;
  final Field failure;

  /** For each kind of step, the field of an answer that holds its result. */
  final Map<Class<?>, Field> results = new HashMap<>();

  StepSchema(FileDescriptor file) {
    this.requestType = file.findMessageTypeByName("Request");
    this.answerType = file.findMessageTypeByName("Answer");
    this.request = record(StepRequest.class, requestType);
    this.failure = field(StepRequest.Failure.class, answerType, "failure");
  }

  /** Reads {@code steps.proto}, as the build has compiled it. */
  static FileDescriptor file() {
    try (InputStream in = StepSchema.class.getResourceAsStream("steps.binpb")) {
      return FileDescriptor.buildFrom(
          FileDescriptorSet.parseFrom(requireNonNull(in, "steps.binpb is missing")).getFile(0),
          new FileDescriptor[] {DescriptorProtos.getDescriptor()});
    } catch (IOException | DescriptorValidationException e) {
      throw new IllegalStateException("steps.binpb is damaged", e);
    }
  }

  private Field field(Type type, Descriptor message, String name) {
    FieldDescriptor field = message.findFieldByName(name);
    if (field == null) {
      throw new IllegalStateException(
          "%s needs a field %s for %s".formatted(message.getFullName(), name, type.getTypeName()));
    }
    return new Field(field, field.isRepeated() ? repeated(type, field) : single(type, field));
  }

  private Binding single(Type type, FieldDescriptor field) {
    Class<?> raw = raw(type);
    if (field.getJavaType() != FieldDescriptor.JavaType.MESSAGE) {
      return Scalars.of(raw, field);
    }
    Descriptor message = field.getMessageType();
    if (message.getFields().size() == 1 && message.findFieldByName("value") != null) {
      return new Fields(message, List.of(field(type, message, "value")))
          .binding()
          .<Object, Object[]>adapt(value -> new Object[] {value}, values -> values[0]);
    }
    if (raw == Expression.class) {
      return record(Expression.Source.class, message)
          .adapt(Expression::source, Expression.Source::compile);
    }
    return raw.isRecord() ? record(raw, message) : choice(raw, message);
  }

  private Binding repeated(Type type, FieldDescriptor field) {
    Class<?> raw = raw(type);
    if (raw.isArray() && !raw.componentType().isPrimitive()) {
      return list(single(raw.componentType(), field))
          .<Object[], List<?>>adapt(
              Arrays::asList,
              list -> list.toArray((Object[]) Array.newInstance(raw.componentType(), 0)));
    }
    if (raw == List.class || raw == Set.class) {
      return list(single(argument(type, 0), field))
          .<Collection<?>, Collection<?>>adapt(
              all -> all, list -> raw == Set.class ? new LinkedHashSet<>(list) : list);
    }
    if (raw == Map.class || raw == SortedMap.class) {
      return map(type, field.getMessageType(), raw == SortedMap.class);
    }
    throw new IllegalStateException(field.getFullName() + " cannot hold " + type.getTypeName());
  }

  private static Binding list(Binding element) {
    return new Binding(
        (all, shared) ->
            ((Collection<?>) all).stream().map(each -> element.write(each, shared)).toList(),
        (held, shared) -> {
          List<Object> all = new ArrayList<>(((List<?>) held).size());
          ((List<?>) held).forEach(each -> all.add(element.read(each, shared)));
          return all;
        });
  }

  private Binding map(Type type, Descriptor entry, boolean sorted) {
    Fields pair =
        new Fields(
            entry,
            List.of(
                field(argument(type, 0), entry, "key"), field(argument(type, 1), entry, "value")));
    return new Binding(
        (map, shared) ->
            ((Map<?, ?>) map)
                .entrySet().stream()
                    .map(each -> pair.write(new Object[] {each.getKey(), each.getValue()}, shared))
                    .toList(),
        (held, shared) -> {
          Map<Object, Object> map = sorted ? new TreeMap<>() : new LinkedHashMap<>();
          for (Object each : (List<?>) held) {
            @Nullable Object[] both = pair.read(each, shared);
            map.put(both[0], both[1]);
          }
          return map;
        });
  }

  private Binding record(Class<?> type, Descriptor message) {
    List<Field> fields = new ArrayList<>();
    for (RecordComponent each : type.getRecordComponents()) {
      Type held = each.getType() == OptionalLong.class ? long.class : each.getGenericType();
      fields.add(field(held, message, RecordReflection.snakeCase(each.getName())));
    }
    boolean isShared = SharedPart.class.isAssignableFrom(type);
    if (message.getFields().size() != fields.size() + (isShared ? 2 : 0)) {
      throw new IllegalStateException(message.getFullName() + " has other fields than " + type);
    }
    Binding whole =
        new Fields(message, fields)
            .binding()
            .adapt(RecordReflection.splitter(type), RecordReflection.joiner(type));
    return isShared ? once(whole, message) : whole;
  }

  /** Sends a shared part whole the first time, and after that only its number. */
  private static Binding once(Binding whole, Descriptor message) {
    FieldDescriptor keepAs = requireNonNull(message.findFieldByName("keep_as"));
    FieldDescriptor sameAs = requireNonNull(message.findFieldByName("same_as"));
    return new Binding(
        (part, shared) -> {
          int number = shared.find(part);
          return number != 0
              ? DynamicMessage.newBuilder(message).setField(sameAs, number).build()
              : ((Message) whole.write(part, shared))
                  .toBuilder().setField(keepAs, shared.add(part)).build();
        },
        (held, shared) -> {
          Message from = Fields.known(held);
          if (from.hasField(sameAs)) {
            return shared.get((int) from.getField(sameAs));
          }
          Object part = whole.read(from, shared);
          shared.put((int) from.getField(keepAs), part);
          return part;
        });
  }

  /** Binds an interface to a oneof that has a field for each of its records. */
  private Binding choice(Class<?> type, Descriptor message) {
    Map<Class<?>, Field> byClass = new HashMap<>();
    Map<FieldDescriptor, Field> byField = new HashMap<>();
    for (FieldDescriptor each : message.getFields()) {
      Class<?> kind = recordOf(each).asSubclass(type);
      Field field = new Field(each, record(kind, each.getMessageType()));
      byClass.put(kind, field);
      byField.put(each, field);
      Type result = resultOf(kind, type);
      if (result instanceof Class || result instanceof ParameterizedType) {
        results.put(kind, field(result, answerType, each.getName()));
      }
    }
    return new Binding(
        (value, shared) -> {
          Message.Builder builder = DynamicMessage.newBuilder(message);
          requireNonNull(byClass.get(value.getClass()), () -> "no message for " + value.getClass())
              .write(value, builder, shared);
          return builder.build();
        },
        (held, shared) -> {
          Message from = Fields.known(held);
          Field set = byField.get(from.getOneofFieldDescriptor(message.getOneofs().getFirst()));
          if (set == null) {
            throw new UnknownContent("an empty " + message.getName());
          }
          return set.read(from, shared);
        });
  }

  private static Class<?> recordOf(FieldDescriptor field) {
    String name =
        field
            .getOptions()
            .getUnknownFields()
            .getField(RECORD_OPTION)
            .getLengthDelimitedList()
            .stream()
            .findFirst()
            .orElseThrow(() -> new IllegalStateException(field.getFullName() + " names no record"))
            .toStringUtf8();
    return RecordReflection.named(ENGINE + name);
  }

  /** Returns the R of a record that implements {@code Step<R>} or {@code ShardMove<R>}. */
  private static Type resultOf(Class<?> kind, Class<?> implemented) {
    return Stream.of(kind.getGenericInterfaces())
        .filter(each -> raw(each) == implemented)
        .map(each -> argument(each, 0))
        .findFirst()
        .orElseThrow();
  }

  private static Class<?> raw(Type type) {
    return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
  }

  private static Type argument(Type type, int index) {
    return ((ParameterizedType) type).getActualTypeArguments()[index];
  }
}
