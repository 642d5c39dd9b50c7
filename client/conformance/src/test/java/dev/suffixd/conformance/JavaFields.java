package dev.suffixd.conformance;

import com.google.common.base.CaseFormat;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.suffixd.client.Alphabet;
import dev.suffixd.client.Filter;
import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.Layout;
import dev.suffixd.client.NodeRef;
import dev.suffixd.client.Operator;
import dev.suffixd.client.PatternOptions;
import dev.suffixd.client.Position;
import dev.suffixd.client.SearchMethod;
import dev.suffixd.client.StoredText;
import dev.suffixd.client.Symbols;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * An object of the driver protocol, read as the Java SDK's values. Absent fields have their
 * defaults.
 */
record JavaFields(JsonObject json) {
  boolean has(String name) {
    return json.has(name);
  }

  String text(String name) {
    return has(name) ? json.get(name).getAsString() : "";
  }

  long number(String name) {
    return has(name) ? json.get(name).getAsLong() : 0;
  }

  int integer(String name) {
    return Math.toIntExact(number(name));
  }

  double real(String name) {
    return has(name) ? json.get(name).getAsDouble() : 0;
  }

  boolean flag(String name) {
    return has(name) && json.get(name).getAsBoolean();
  }

  <E extends Enum<E>> E constant(String name, E otherwise) {
    return has(name)
        ? Enum.valueOf(otherwise.getDeclaringClass(), text(name).toUpperCase(Locale.ROOT))
        : otherwise;
  }

  JavaFields object(String name) {
    return new JavaFields(has(name) ? json.getAsJsonObject(name) : new JsonObject());
  }

  List<JavaFields> objects(String name) {
    return list(name, element -> new JavaFields(element.getAsJsonObject()));
  }

  List<String> texts(String name) {
    return list(name, JsonElement::getAsString);
  }

  Symbols symbols(String name) {
    return has(name) ? symbols(json.get(name)) : Symbols.of("");
  }

  List<Symbols> patterns(String name) {
    return list(name, JavaFields::symbols);
  }

  /** Returns the only field's name. */
  String kind() {
    return json.keySet().iterator().next();
  }

  Position position(String name) {
    return new Position(object(name).text("document"), object(name).number("position"));
  }

  NodeRef node(String name) {
    JavaFields node = object(name);
    if (node.has("leaf")) {
      return NodeRef.of(node.position("leaf"));
    }
    return node.has("pattern") ? NodeRef.of(node.symbols("pattern")) : NodeRef.ROOT;
  }

  IndexSettings settings(String name) {
    return IndexSettings.of(object(name).constant("alphabet", Alphabet.UNSPECIFIED))
        .withLayout(object(name).constant("layout", Layout.UNSPECIFIED))
        .withText(object(name).constant("text", StoredText.UNSPECIFIED))
        .withSearch(object(name).constant("search", SearchMethod.UNSPECIFIED))
        .withTreeSampling(object(name).integer("tree_sampling"));
  }

  Filter filter() {
    return object("filter").asFilter();
  }

  Filter asFilter() {
    Filter filter = Filter.ALL;
    for (String glob : texts("include")) {
      filter = filter.include(glob);
    }
    for (String glob : texts("exclude")) {
      filter = filter.exclude(glob);
    }
    for (JavaFields condition : objects("where")) {
      String key = condition.text("key");
      filter =
          condition.text("operator").equals("present")
              ? filter.has(key)
              : filter.where(
                  key, condition.constant("operator", Operator.EQUAL), condition.text("value"));
    }
    return filter;
  }

  /** Turns each flag on with the SDK's method of that name, such as {@code withWholeWord}. */
  PatternOptions patternOptions() {
    JavaFields wanted = object("options");
    PatternOptions options = PatternOptions.EXACT;
    for (String name : wanted.json.keySet()) {
      if (wanted.flag(name)) {
        String with = "with" + CaseFormat.LOWER_UNDERSCORE.to(CaseFormat.UPPER_CAMEL, name);
        options =
            (PatternOptions)
                ReflectionSupport.invokeMethod(
                    ReflectionSupport.findMethod(PatternOptions.class, with).orElseThrow(),
                    options);
      }
    }
    return wanted.has("mismatches")
        ? options.withMismatches(wanted.integer("mismatches"))
        : options;
  }

  private <T> List<T> list(String name, Function<JsonElement, T> read) {
    return has(name) ? json.getAsJsonArray(name).asList().stream().map(read).toList() : List.of();
  }

  private static Symbols symbols(JsonElement element) {
    if (element.isJsonPrimitive()) {
      return Symbols.of(element.getAsString());
    }
    JavaFields form = new JavaFields(element.getAsJsonObject());
    return form.has("hex")
        ? Symbols.of(HexFormat.of().parseHex(form.text("hex")))
        : Symbols.ofTokens(
            form.list("tokens", JsonElement::getAsLong).stream()
                .mapToInt(Long::intValue)
                .toArray());
  }
}
