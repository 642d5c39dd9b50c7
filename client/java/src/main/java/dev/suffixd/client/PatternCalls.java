package dev.suffixd.client;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.MessageLite;
import dev.suffixd.v1.CountRequest;
import dev.suffixd.v1.CountResponse;
import dev.suffixd.v1.LocateResponse;
import dev.suffixd.v1.SearchGrpc;
import io.grpc.MethodDescriptor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * Count and Locate with requests that are already serialized. The patterns are written directly as
 * bytes, because building a message for each would take a fifth of its search time.
 */
final class PatternCalls {
  /** The same in a request of Locate. */
  private static final int PATTERNS = CountRequest.PATTERNS_FIELD_NUMBER;

  private static final MethodDescriptor.Marshaller<byte[]> WRITTEN =
      new MethodDescriptor.Marshaller<>() {
        @Override
        public InputStream stream(byte[] request) {
          return new ByteArrayInputStream(request);
        }

        @Override
        public byte[] parse(InputStream request) {
          throw new UnsupportedOperationException("a client reads no requests");
        }
      };

  static final MethodDescriptor<byte[], CountResponse> COUNT = written(SearchGrpc.getCountMethod());
  static final MethodDescriptor<byte[], LocateResponse> LOCATE =
      written(SearchGrpc.getLocateMethod());

  private PatternCalls() {}

  private static <R> MethodDescriptor<byte[], R> written(MethodDescriptor<?, R> method) {
    return method.toBuilder(WRITTEN, method.getResponseMarshaller()).build();
  }

  /** Returns the request of some patterns and all its other fields. */
  static byte[] request(List<Symbols> patterns, MessageLite others) {
    int size = others.getSerializedSize();
    for (int i = 0; i < patterns.size(); i++) {
      size += patterns.get(i).fieldSize(PATTERNS);
    }
    byte[] request = new byte[size];
    CodedOutputStream out = CodedOutputStream.newInstance(request);
    try {
      for (int i = 0; i < patterns.size(); i++) {
        patterns.get(i).writeField(PATTERNS, out);
      }
      others.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return request;
  }
}
