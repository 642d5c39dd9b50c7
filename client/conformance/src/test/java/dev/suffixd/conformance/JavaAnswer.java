package dev.suffixd.conformance;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.suffixd.client.Symbols;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** An object of the driver protocol, written from the Java SDK's values. */
final class JavaAnswer {
  private static final Gson GSON = new Gson();

  private final JsonObject json = new JsonObject();

  static JavaAnswer of(String name, Object value) {
    return new JavaAnswer().and(name, value);
  }

  static <T> JavaAnswer results(List<T> results, Function<T, Object> shown) {
    return of("results", results.stream().map(shown).toList());
  }

  JavaAnswer and(String name, Object value) {
    json.add(name, element(value));
    return this;
  }

  @Override
  public String toString() {
    return json.toString();
  }

  private static JsonElement element(Object value) {
    return switch (value) {
      case JavaAnswer answer -> answer.json;
      case Symbols symbols when symbols.isTokens() ->
          of("tokens", Arrays.stream(symbols.toTokens()).mapToObj(Integer::toUnsignedLong).toList())
              .json;
      case Symbols symbols -> of("hex", HexFormat.of().formatHex(symbols.toBytes())).json;
      case Enum<?> constant -> element(constant.name().toLowerCase(Locale.ROOT));
      case List<?> list -> GSON.toJsonTree(list.stream().map(JavaAnswer::element).toList());
      default -> GSON.toJsonTree(value);
    };
  }
}
