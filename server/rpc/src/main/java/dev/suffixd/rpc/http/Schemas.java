package dev.suffixd.rpc.http;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.Descriptors;
import io.grpc.MethodDescriptor;
import io.grpc.protobuf.ProtoMethodDescriptorSupplier;
import java.util.List;

/** Looks up methods in the proto descriptors. */
public final class Schemas {
  private Schemas() {}

  /** Returns a method's proto descriptor. */
  public static Descriptors.MethodDescriptor of(MethodDescriptor<?, ?> method) {
    return ((ProtoMethodDescriptorSupplier) requireNonNull(method.getSchemaDescriptor()))
        .getMethodDescriptor();
  }

  /** Returns the fields that list patterns, ranges, paths or pairs in a method's single request. */
  public static List<Descriptors.FieldDescriptor> itemLists(Descriptors.MethodDescriptor method) {
    return method.getInputType().getFields().stream()
        .filter(field -> field.isRepeated() && !field.isMapField() && !method.isClientStreaming())
        .filter(field -> field.getType() == Descriptors.FieldDescriptor.Type.MESSAGE)
        .toList();
  }

  /** Returns what errors call the items of such a list. */
  public static String itemName(Descriptors.FieldDescriptor list) {
    return list.getMessageType().equals(dev.suffixd.v1.Symbols.getDescriptor())
        ? "patterns"
        : list.getName();
  }
}
