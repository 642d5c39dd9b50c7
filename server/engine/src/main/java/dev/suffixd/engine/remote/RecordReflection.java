package dev.suffixd.engine.remote;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Splits records into their components and joins them again, by reflection. In between, an {@link
 * OptionalLong} is a {@link Long} or null.
 */
final class RecordReflection {
  private RecordReflection() {}

  static Class<?> named(String name) {
    return reflect(() -> Class.forName(name));
  }

  static String snakeCase(String name) {
    return name.replaceAll("(?<=.)(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
  }

  static Function<Object, Object[]> splitter(Class<?> type) {
    Method[] accessors =
        Stream.of(type.getRecordComponents())
            .map(RecordComponent::getAccessor)
            .toArray(Method[]::new);
    Method.setAccessible(accessors, true);
    return record -> {
      Object[] values = new Object[accessors.length];
      Arrays.setAll(values, i -> unwrap(reflect(() -> accessors[i].invoke(record))));
      return values;
    };
  }

  private static @Nullable Object unwrap(@Nullable Object value) {
    if (value instanceof OptionalLong optional) {
      return optional.isPresent() ? optional.getAsLong() : null;
    }
    return value;
  }

  static Function<Object[], Object> joiner(Class<?> type) {
    Class<?>[] types =
        Stream.of(type.getRecordComponents())
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    Constructor<?> constructor = reflect(() -> type.getDeclaredConstructor(types));
    constructor.setAccessible(true);
    return values -> {
      for (int i = 0; i < types.length; i++) {
        if (types[i] == OptionalLong.class) {
          values[i] = values[i] instanceof Long set ? OptionalLong.of(set) : OptionalLong.empty();
        }
      }
      return reflect(() -> constructor.newInstance(values));
    };
  }

  private interface Reflection<T> {
    T run() throws ReflectiveOperationException;
  }

  /** Passes on what a record's own code throws. */
  private static <T> T reflect(Reflection<T> work) {
    try {
      return work.run();
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException own ? own : new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
