package dev.suffixd.rpc.check;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors;
import com.google.protobuf.WireFormat;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.engine.QueryLimits;
import dev.suffixd.rpc.call.CallLimits;
import dev.suffixd.rpc.call.SharedCall;
import dev.suffixd.rpc.call.Unparsed;
import dev.suffixd.rpc.http.Schemas;
import io.grpc.KnownLength;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * Refuses a request with too many patterns, ranges, paths or pairs, or with too many parts in all
 * its lists, before it is parsed. As objects, the two million that fit in a message would take
 * twenty times its size.
 */
public record ItemCheck(QueryLimits limits, CallLimits calls) {
  /** The tag and the length of an item that has nothing in it. */
  private static final int SMALLEST_ITEM = 2;

  /** Returns the service with this check on each of its methods. */
  public ServerServiceDefinition around(ServerServiceDefinition service) {
    List<ServerMethodDefinition<?, ?>> methods = new ArrayList<>();
    service.getMethods().forEach(method -> methods.add(around(method)));
    return Unparsed.service(service.getServiceDescriptor(), methods);
  }

  private <Q, R> ServerMethodDefinition<?, R> around(ServerMethodDefinition<Q, R> method) {
    MethodDescriptor<Q, R> typed = method.getMethodDescriptor();

    return ServerMethodDefinition.create(
        typed.toBuilder(
                new Counter(typed.getRequestMarshaller(), Schemas.of(typed)),
                typed.getResponseMarshaller())
            .build(),
        (call, headers) -> start(method.getServerCallHandler(), call, headers));
  }

  @SuppressWarnings("unchecked") // The counting marshaller yields either a request or a refusal.
  private static <Q, R> ServerCall.Listener<Object> start(
      ServerCallHandler<Q, R> handler, ServerCall<Object, R> call, Metadata headers) {
    SharedCall<Object, R> shared = new SharedCall<>(call);
    return RequestCheck.ofEach(
        shared,
        (ServerCall.Listener<Object>) handler.startCall((ServerCall<Q, R>) shared, headers),
        request -> {
          if (request instanceof DatabaseException refusal) {
            throw refusal;
          }
        });
  }

  /** Returns a refusal in place of the request, since gRPC would hide one that is thrown here. */
  private final class Counter implements MethodDescriptor.Marshaller<Object> {
    private final MethodDescriptor.Marshaller<?> parser;
    private final List<Descriptors.FieldDescriptor> lists;

    private final Descriptors.Descriptor type;

    /** A request of at most this many bytes cannot exceed a limit. */
    private final int harmless;

    Counter(MethodDescriptor.Marshaller<?> parser, Descriptors.MethodDescriptor method) {
      this.parser = parser;
      this.lists = Schemas.itemLists(method);
      this.type = method.getInputType();
      this.harmless =
          SMALLEST_ITEM
              * (lists.isEmpty() ? calls.parts() : Math.min(calls.parts(), limits.items()));
    }

    @Override
    public InputStream stream(Object request) {
      throw new UnsupportedOperationException("a server sends no requests");
    }

    @Override
    public Object parse(InputStream in) {
      try {
        if (in instanceof KnownLength && in.available() <= harmless) {
          return parser.parse(in);
        }
        byte[] bytes = in.readNBytes(calls.messageBytes() + 1);
        if (bytes.length > calls.messageBytes()) {
          return calls.tooLarge();
        }
        if (count(bytes) > limits.items()) {
          return limits.tooMany(Schemas.itemName(lists.getFirst()));
        }
        return parts(CodedInputStream.newInstance(bytes), type) > calls.parts()
            ? calls.tooManyParts()
            : parser.parse(new ByteArrayInputStream(bytes));
      } catch (IOException e) {
        return Unparsed.malformed();
      }
    }

    private int count(byte[] request) throws IOException {
      CodedInputStream fields = CodedInputStream.newInstance(request);
      int items = 0;
      for (int tag; (tag = fields.readTag()) != 0 && fields.skipField(tag); ) {
        for (Descriptors.FieldDescriptor list : lists) {
          items += list.getNumber() == WireFormat.getTagFieldNumber(tag) ? 1 : 0;
        }
      }
      return items;
    }
  }

  /** Counts the messages in lists, at any depth. No request type is recursive. */
  private static int parts(CodedInputStream fields, Descriptors.Descriptor type)
      throws IOException {
    int parts = 0;
    for (int tag; (tag = fields.readTag()) != 0; ) {
      Descriptors.FieldDescriptor field = type.findFieldByNumber(WireFormat.getTagFieldNumber(tag));
      if (field != null
          && field.getType() == Descriptors.FieldDescriptor.Type.MESSAGE
          && WireFormat.getTagWireType(tag) == WireFormat.WIRETYPE_LENGTH_DELIMITED) {
        int outer = fields.pushLimit(fields.readRawVarint32());
        parts += (field.isRepeated() ? 1 : 0) + parts(fields, field.getMessageType());
        fields.popLimit(outer);
      } else if (!fields.skipField(tag)) {
        break;
      }
    }
    return parts;
  }
}
