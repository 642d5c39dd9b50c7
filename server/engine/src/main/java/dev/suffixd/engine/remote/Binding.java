package dev.suffixd.engine.remote;

import java.util.function.BiFunction;
import java.util.function.Function;

/** Converts between a Java value and what protobuf's reflection holds in a field for it. */
record Binding(
    BiFunction<Object, SharedParts, Object> writer,
    BiFunction<Object, SharedParts, Object> reader) {
  /** For a value that protobuf holds as it is. */
  static final Binding SAME = new Binding((value, _) -> value, (held, _) -> held);

  Object write(Object value, SharedParts shared) {
    return writer.apply(value, shared);
  }

  Object read(Object held, SharedParts shared) {
    return reader.apply(held, shared);
  }

  /** Returns the binding of a type that converts to and from the type of this binding. */
  @SuppressWarnings("unchecked")
  <T, U> Binding adapt(Function<T, U> to, Function<U, T> from) {
    return new Binding(
        (value, shared) -> write(to.apply((T) value), shared),
        (held, shared) -> from.apply((U) read(held, shared)));
  }
}
