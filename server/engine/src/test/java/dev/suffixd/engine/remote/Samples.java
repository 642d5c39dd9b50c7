package dev.suffixd.engine.remote;

import dev.suffixd.engine.api.search.ContextOptions;
import dev.suffixd.engine.api.search.PatternFlag;
import dev.suffixd.engine.api.search.PatternOptions;
import dev.suffixd.engine.api.search.Sample;
import dev.suffixd.engine.regex.Expression;
import dev.suffixd.engine.step.Step;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.index.Ranges;
import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;

/** Makes random steps and results from their Java types alone. */
final class Samples {
  private static final ShardFormat FORMAT =
      ShardFormat.of(Alphabet.BYTES, Layout.WORDS, null, null);
  private static final Class<?> MOVE = RecordReflection.named("dev.suffixd.engine.tree.ShardMove");
  private static final Class<?> MOVE_STEP = RecordReflection.named(MOVE.getName() + "$Made");

  private final Random random;

  Samples(long seed) {
    this.random = new Random(seed);
  }

  /** Returns the engine's steps and moves, as found among its class files. */
  static List<Class<?>> kinds() throws Exception {
    Path root = Path.of(Step.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (Stream<Path> files = Files.walk(root.resolve("dev/suffixd/engine"))) {
      return files
          .map(file -> root.relativize(file).toString())
          .filter(name -> name.endsWith(".class"))
          .sorted()
          .<Class<?>>map(
              name -> RecordReflection.named(name.replace(".class", "").replace('/', '.')))
          .filter(type -> Step.class.isAssignableFrom(type) || MOVE.isAssignableFrom(type))
          .filter(type -> !type.isInterface() && type != MOVE_STEP)
          .toList();
    }
  }

  Step<?> step(Class<?> kind) {
    Object filter = of(MOVE_STEP.getRecordComponents()[0].getType());
    return (Step<?>)
        (MOVE.isAssignableFrom(kind)
            ? RecordReflection.joiner(MOVE_STEP).apply(new Object[] {filter, of(kind)})
            : of(kind));
  }

  Object result(Class<?> kind) {
    return of(((ParameterizedType) kind.getGenericInterfaces()[0]).getActualTypeArguments()[0]);
  }

  Object of(Type type) {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      List<Object> two = List.of(of(arguments[0]), of(arguments[0]));
      if (arguments.length == 2) {
        Map<Object, Object> map = Map.of(two.getFirst(), of(arguments[1]));
        return generic.getRawType() == Map.class ? map : new TreeMap<>(map);
      }
      return generic.getRawType() == Set.class ? Set.copyOf(two) : two;
    }
    Class<?> plain = (Class<?>) type;
    if (plain.isArray()) {
      Object array = Array.newInstance(plain.componentType(), 3);
      for (int i = 0; i < 3; i++) {
        Array.set(array, i, of(plain.componentType()));
      }
      return array;
    }
    if (plain.isEnum()) {
      return plain.getEnumConstants()[random.nextInt(plain.getEnumConstants().length)];
    }
    return switch (plain.getSimpleName()) {
      case "boolean" -> random.nextBoolean();
      case "byte" -> (byte) random.nextInt();
      case "int", "Integer" -> random.nextInt();
      case "long", "Long" -> random.nextLong();
      case "String" -> "é" + random.nextInt();
      case "UUID" -> new UUID(random.nextLong(), random.nextLong());
      case "BitSet" -> BitSet.valueOf(new long[] {random.nextLong(), 1});
      case "Ranges" -> new Ranges().add(1, 2, 3 + random.nextInt(9)).add(4, 50, 60);
      case "ShardFormat" -> FORMAT;
      case "Sample" -> new Sample(random.nextInt(1, Sample.MAX_SIZE), random.nextLong());
      case "Expression" -> new Expression.Source("a+b", true, false, true, FORMAT, 9).compile();
      case "PatternOptions" ->
          random.nextBoolean()
              ? new PatternOptions(
                  Set.of(PatternFlag.IGNORE_CASE, PatternFlag.WHOLE_WORD, PatternFlag.REGEX), 0)
              : new PatternOptions(Set.of(PatternFlag.IUPAC), 2);
      case "ContextOptions" ->
          new ContextOptions(random.nextBoolean() ? OptionalLong.of(0) : OptionalLong.empty(), 7);
      default ->
          RecordReflection.joiner(plain)
              .apply(
                  Arrays.stream(plain.getRecordComponents())
                      .map(RecordComponent::getGenericType)
                      .map(this::of)
                      .toArray());
    };
  }
}
