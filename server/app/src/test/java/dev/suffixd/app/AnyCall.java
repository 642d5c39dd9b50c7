package dev.suffixd.app;

import com.google.protobuf.ByteString;
import com.google.protobuf.DescriptorProtos;
import com.google.protobuf.Descriptors;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Empty;
import com.google.protobuf.Message;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.ProtoUtils;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.reflection.v1.ServerReflectionResponse;
import io.grpc.reflection.v1.ServiceResponse;
import io.grpc.stub.BlockingClientCall;
import io.grpc.stub.ClientCalls;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A method that a server's reflection service tells of, and how to call it with just an index. */
record AnyCall(Descriptors.MethodDescriptor schema) {
  /** Returns every method of every service. */
  static List<AnyCall> all(Channel channel) throws Exception {
    BlockingClientCall<ServerReflectionRequest, ServerReflectionResponse> reflection =
        ServerReflectionGrpc.newBlockingV2Stub(channel).serverReflectionInfo();
    reflection.write(ServerReflectionRequest.newBuilder().setListServices("").build());
    List<AnyCall> calls = new ArrayList<>();
    for (ServiceResponse service : reflection.read().getListServicesResponse().getServiceList()) {
      reflection.write(
          ServerReflectionRequest.newBuilder().setFileContainingSymbol(service.getName()).build());
      Map<String, DescriptorProtos.FileDescriptorProto> files = new LinkedHashMap<>();
      for (ByteString bytes :
          reflection.read().getFileDescriptorResponse().getFileDescriptorProtoList()) {
        DescriptorProtos.FileDescriptorProto file =
            DescriptorProtos.FileDescriptorProto.parseFrom(bytes);
        files.put(file.getName(), file);
      }
      build(files.keySet().iterator().next(), files, new HashMap<>()).getServices().stream()
          .flatMap(each -> each.getMethods().stream())
          .forEach(method -> calls.add(new AnyCall(method)));
    }
    reflection.halfClose();
    return calls;
  }

  private static Descriptors.FileDescriptor build(
      String name,
      Map<String, DescriptorProtos.FileDescriptorProto> files,
      Map<String, Descriptors.FileDescriptor> built)
      throws Exception {
    if (!built.containsKey(name)) {
      List<Descriptors.FileDescriptor> imports = new ArrayList<>();
      for (String imported : files.get(name).getDependencyList()) {
        imports.add(build(imported, files, built));
      }
      built.put(
          name,
          Descriptors.FileDescriptor.buildFrom(
              files.get(name), imports.toArray(Descriptors.FileDescriptor[]::new)));
    }
    return built.get(name);
  }

  String name() {
    return schema.getName();
  }

  String path() {
    return "/" + schema.getService().getFullName() + "/" + name();
  }

  boolean isIn(String protoPackage) {
    return schema.getFile().getPackage().startsWith(protoPackage);
  }

  Message request(String index) {
    return naming(schema.getInputType(), index);
  }

  private static Message naming(Descriptors.Descriptor type, String index) {
    DynamicMessage.Builder message = DynamicMessage.newBuilder(type);
    for (Descriptors.FieldDescriptor field : type.getFields()) {
      switch (field.getName()) {
        case "index" -> message.setField(field, index);
        case "begin" -> message.setField(field, naming(field.getMessageType(), index));
        default -> message.clearField(field);
      }
    }
    return message.build();
  }

  /** Makes the call, and returns how it ended. */
  Status.Code call(Channel channel, String index) {
    Message request = request(index);
    MethodDescriptor<Message, Empty> method =
        MethodDescriptor.newBuilder(
                ProtoUtils.marshaller(request), ProtoUtils.marshaller(Empty.getDefaultInstance()))
            .setFullMethodName(path().substring(1))
            .setType(MethodDescriptor.MethodType.SERVER_STREAMING)
            .build();
    try {
      ClientCalls.blockingServerStreamingCall(channel, method, CallOptions.DEFAULT, request)
          .forEachRemaining(_ -> {});
      return Status.Code.OK;
    } catch (StatusRuntimeException e) {
      return e.getStatus().getCode();
    }
  }
}
