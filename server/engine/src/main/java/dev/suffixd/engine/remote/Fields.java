package dev.suffixd.engine.remote;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Message;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The fields of a message that Java values are bound to, in the order of those values. */
record Fields(Descriptor message, List<Field> fields) {
  /** A bound field. In a oneof, or if it is {@code optional}, an unset field is null. */
  record Field(FieldDescriptor descriptor, Binding binding) {
    void write(@Nullable Object value, Message.Builder to, SharedParts shared) {
      boolean nullable = descriptor.getContainingOneof() != null;
      if (value == null) {
        if (!nullable) {
          throw new IllegalStateException(descriptor.getFullName() + " must be optional");
        }
        return;
      }
      Object held = binding.write(value, shared);
      // Protobuf leaves out empty scalars but not empty messages, which an older node would refuse.
      if (nullable || !(held instanceof Message inner && inner.getSerializedSize() == 0)) {
        to.setField(descriptor, held);
      }
    }

    @Nullable Object read(Message from, SharedParts shared) {
      return descriptor.getContainingOneof() != null && !from.hasField(descriptor)
          ? null
          : binding.read(from.getField(descriptor), shared);
    }
  }

  /** Returns the binding of an array of the values to the message. */
  Binding binding() {
    return new Binding((values, shared) -> write((Object[]) values, shared), this::read);
  }

  Message write(@Nullable Object[] values, SharedParts shared) {
    Message.Builder builder = DynamicMessage.newBuilder(message);
    for (int i = 0; i < values.length; i++) {
      fields.get(i).write(values[i], builder, shared);
    }
    return builder.buildPartial();
  }

  @Nullable Object[] read(Object held, SharedParts shared) {
    Message from = known(held);
    @Nullable Object[] values = new Object[fields.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = fields.get(i).read(from, shared);
    }
    return values;
  }

  /** Returns a message, after checking that this release knows all of its own fields. */
  static Message known(Object held) {
    Message message = (Message) held;
    if (!message.getUnknownFields().isEmpty()) {
      Set<Integer> numbers = message.getUnknownFields().asMap().keySet();
      throw new UnknownContent(
          "field " + numbers.iterator().next() + " of " + message.getDescriptorForType().getName());
    }
    return message;
  }
}
