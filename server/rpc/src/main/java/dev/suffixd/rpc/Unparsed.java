package dev.suffixd.rpc;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import dev.suffixd.catalog.DatabaseException;
import io.grpc.KnownLength;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCallHandler;
import io.grpc.ServerMethodDefinition;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** A request as it came, so that the transport's thread can pass it on without parsing it. */
record Unparsed(byte[] bytes) {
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
  static <R> ServerMethodDefinition<Unparsed, R> bind(
      MethodDescriptor<?, R> method, ServerCallHandler<Unparsed, R> handler) {
    return ServerMethodDefinition.create(
        method.toBuilder(MARSHALLER, method.getResponseMarshaller()).build(), handler);
  }

  <Q> Q parse(Parser<Q> parser) {
    try {
      return parser.parseFrom(bytes);
    } catch (InvalidProtocolBufferException e) {
      throw malformed();
    }
  }

  static DatabaseException malformed() {
    return Errors.invalid("the request is no valid message; send it with an SDK or the stubs");
  }
}
