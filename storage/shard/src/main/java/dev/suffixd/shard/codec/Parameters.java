package dev.suffixd.shard.codec;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.StringJoiner;

/** The values of those parameters that a shard's structures have. */
public record Parameters(Map<Parameter, Integer> values) {
  /** No parameter. */
  public static final Parameters NONE = new Parameters(Map.of());

  /**
   * Copies the values.
   *
   * @throws IllegalArgumentException if one is out of its range
   */
  public Parameters {
    Map<Parameter, Integer> copy = new EnumMap<>(Parameter.class);
    for (Map.Entry<Parameter, Integer> value : values.entrySet()) {
      value.getKey().check(value.getValue());
      copy.put(value.getKey(), value.getValue());
    }
    values = Collections.unmodifiableMap(copy);
  }

  /** Returns a copy with one more value, or another one. */
  public Parameters with(Parameter parameter, int value) {
    Map<Parameter, Integer> copy = new EnumMap<>(Parameter.class);
    copy.putAll(values);
    copy.put(parameter, value);
    return new Parameters(copy);
  }

  /**
   * Returns a value.
   *
   * @throws IllegalArgumentException if there is none
   */
  public int get(Parameter parameter) {
    Integer value = values.get(parameter);
    if (value == null) {
      throw new IllegalArgumentException("the parameter " + parameter + " is missing");
    }
    return value;
  }

  /** Returns {@code NAME=VALUE} for each, with spaces between. */
  String encode() {
    StringJoiner text = new StringJoiner(" ");
    values.forEach((parameter, value) -> text.add(parameter.name() + "=" + value));
    return text.toString();
  }

  /**
   * Reads what {@link #encode} gives.
   *
   * @throws IllegalArgumentException if that has an unknown name, or a value out of range
   */
  static Parameters decode(String text) {
    Map<Parameter, Integer> values = new EnumMap<>(Parameter.class);
    for (String pair : text.split(" ", -1)) {
      int equals = Math.max(0, pair.indexOf('='));
      values.put(
          Parameter.valueOf(pair.substring(0, equals)),
          Integer.valueOf(pair.substring(equals + 1)));
    }
    return new Parameters(values);
  }
}
