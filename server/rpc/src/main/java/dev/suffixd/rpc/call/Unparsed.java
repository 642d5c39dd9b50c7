package dev.suffixd.rpc.call;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import dev.suffixd.catalog.DatabaseException;
import io.grpc.KnownLength;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCallHandler;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** A request's raw bytes, which the transport's thread can hand over without parsing them. */
public record Unparsed(byte[] bytes) {
  private static final MethodDescriptor.Marshaller<Unparsed> MARSHALLER =
      new MethodDescriptor.Marshaller<>() {
        @Override
        public InputStream stream(Unparsed request) {
          return new ByteArrayInputStream(request.bytes());
        }

        @Override
        public Unparsed parse(InputStream in) {
          try {
            return new Unparsed(in instanceof KnownLength ? readKnown(in) : in.readAllBytes());
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        }
      };

  private static byte[] readKnown(InputStream in) throws IOException {
    byte[] bytes = new byte[in.available()];
    new DataInputStream(in).readFully(bytes);
    return bytes;
  }

  /** Returns a method whose handler gets its requests unparsed. */
  public static <R> ServerMethodDefinition<Unparsed, R> bind(
      MethodDescriptor<?, R> method, ServerCallHandler<Unparsed, R> handler) {
    return ServerMethodDefinition.create(
        method.toBuilder(MARSHALLER, method.getResponseMarshaller()).build(), handler);
  }

  public <Q> Q parse(Parser<Q> parser) {
    try {
      return parser.parseFrom(bytes);
    } catch (InvalidProtocolBufferException e) {
      throw malformed();
    }
  }

  public static DatabaseException malformed() {
    return Errors.invalid("the request is no valid message; send it with an SDK or the stubs");
  }

  /**
   * Returns a service with the original's schema, whose methods may use other request marshallers.
   */
  public static ServerServiceDefinition service(
      ServiceDescriptor original, List<ServerMethodDefinition<?, ?>> methods) {
    ServiceDescriptor.Builder service =
        ServiceDescriptor.newBuilder(original.getName())
            .setSchemaDescriptor(original.getSchemaDescriptor());
    methods.forEach(method -> service.addMethod(method.getMethodDescriptor()));
    ServerServiceDefinition.Builder definition = ServerServiceDefinition.builder(service.build());
    methods.forEach(definition::addMethod);
    return definition.build();
  }
}
