package dev.suffixd.engine.remote;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.CollectionSerializer;
import com.esotericsoftware.kryo.serializers.DefaultSerializers;
import com.esotericsoftware.kryo.serializers.MapSerializer;
import com.esotericsoftware.kryo.serializers.RecordSerializer;
import com.esotericsoftware.kryo.util.DefaultClassResolver;
import com.esotericsoftware.kryo.util.DefaultInstantiatorStrategy;
import com.esotericsoftware.kryo.util.Pool;
import dev.suffixd.engine.regex.Expression;
import dev.suffixd.engine.step.SharedPart;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objenesis.strategy.StdInstantiatorStrategy;

/**
 * Steps and their results as bytes, for one direction of one line. Only nodes of one release talk
 * to each other, so the bytes follow the classes.
 */
final class StepCodec {
  private static final Pattern ALLOWED =
      Pattern.compile(
          "(\\[+L)?(dev\\.suffixd\\.(shard|catalog|engine)\\.[\\w.$]+|java\\.util\\.[\\w$]+|java\\.lang\\.(String|Long|Integer));?|\\[+[BIJZ]");
  private static final int FIRST_BUFFER = 1 << 10;

  /** How many {@link SharedPart} parts the other side keeps. */
  private static final int SLOTS = 4;

  private static final Pool<Kryo> POOL =
      new Pool<>(true, false, 64) {
        @Override
        protected Kryo create() {
          return kryo();
        }
      };

  private final @Nullable Object[] lasting = new Object[SLOTS];
  private int nextSlot;

  byte[] encode(Object value) {
    Output out = new Output(FIRST_BUFFER, -1);
    Kryo kryo = borrow();
    kryo.writeClassAndObject(out, value);
    giveBack(kryo);
    return out.toBytes();
  }

  <T> T decode(byte[] bytes, Class<T> type) {
    Kryo kryo = borrow();
    T value = type.cast(kryo.readClassAndObject(new Input(bytes)));
    giveBack(kryo);
    return value;
  }

  @SuppressWarnings("unchecked")
  private Kryo borrow() {
    Kryo kryo = POOL.obtain();
    kryo.getContext().put(StepCodec.class, this);
    return kryo;
  }

  private static void giveBack(Kryo kryo) {
    kryo.getContext().clear();
    POOL.free(kryo);
  }

  private static Kryo kryo() {
    Kryo kryo =
        new Kryo(
            new DefaultClassResolver() {
              @Override
              protected Class<?> getTypeByName(String name) {
                if (!ALLOWED.matcher(name).matches()) {
                  throw new KryoException("no step holds a " + name);
                }
                return super.getTypeByName(name);
              }
            },
            null);
    kryo.setRegistrationRequired(false);
    kryo.setInstantiatorStrategy(new DefaultInstantiatorStrategy(new StdInstantiatorStrategy()));
    kryo.addDefaultSerializer(UUID.class, DefaultSerializers.UUIDSerializer.class);
    kryo.addDefaultSerializer(Expression.class, new Expressions());
    kryo.addDefaultSerializer(SharedPart.class, new Slots());
    kryo.addDefaultSerializer(Collection.class, AnyCollection.class);
    kryo.addDefaultSerializer(Map.class, AnyMap.class);
    return kryo;
  }

  /** Kryo would fill a collection of the sender's class, which may be a view that takes nothing. */
  public static final class AnyCollection extends CollectionSerializer<Collection<?>> {
    @Override
    protected Collection<?> create(
        Kryo kryo, Input in, Class<? extends Collection<?>> type, int size) {
      if (SortedSet.class.isAssignableFrom(type)) {
        return new TreeSet<>();
      }
      return Set.class.isAssignableFrom(type) ? new LinkedHashSet<>() : new ArrayList<>(size);
    }
  }

  /** The same for a map. */
  public static final class AnyMap extends MapSerializer<Map<?, ?>> {
    @Override
    protected Map<?, ?> create(Kryo kryo, Input in, Class<? extends Map<?, ?>> type, int size) {
      return SortedMap.class.isAssignableFrom(type) ? new TreeMap<>() : new LinkedHashMap<>();
    }
  }

  /** An expression goes as what it is compiled from. */
  private static final class Expressions extends Serializer<Expression> {
    @Override
    public void write(Kryo kryo, Output out, Expression expression) {
      kryo.writeObject(out, expression.source());
    }

    @Override
    public Expression read(Kryo kryo, Input in, Class<? extends Expression> type) {
      return kryo.readObject(in, Expression.Source.class).compile();
    }
  }

  /** Writes the number of a slot, and the value unless the other side has it there. */
  private static final class Slots extends Serializer<Object> {
    private final Map<Class<?>, RecordSerializer<Object>> bodies = new HashMap<>();

    @SuppressWarnings("unchecked")
    private Serializer<Object> body(Class<?> type) {
      return bodies.computeIfAbsent(type, _ -> new RecordSerializer<>((Class<Object>) type));
    }

    @SuppressWarnings("unchecked")
    private static StepCodec codec(Kryo kryo) {
      return (StepCodec) kryo.getContext().get(StepCodec.class);
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public void write(Kryo kryo, Output out, Object value) {
      StepCodec codec = codec(kryo);
      int slot = 0;
      while (slot < SLOTS && codec.lasting[slot] != value) {
        slot++;
      }
      out.writeBoolean(slot < SLOTS);
      if (slot < SLOTS) {
        out.writeByte(slot);
      } else {
        body(value.getClass()).write(kryo, out, value);
        codec.keep(value);
      }
    }

    @Override
    public Object read(Kryo kryo, Input in, Class<?> type) {
      StepCodec codec = codec(kryo);
      return in.readBoolean()
          ? Objects.requireNonNull(codec.lasting[in.readByte()])
          : codec.keep(body(type).read(kryo, in, type));
    }
  }

  private Object keep(Object value) {
    lasting[nextSlot] = value;
    nextSlot = (nextSlot + 1) % SLOTS;
    return value;
  }
}
