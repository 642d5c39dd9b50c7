package dev.suffixd.rpc.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.google.protobuf.Descriptors;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageOrBuilder;
import com.google.protobuf.util.JsonFormat;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.QueryLimits;
import dev.suffixd.rpc.access.MethodPolicy;
import dev.suffixd.rpc.call.CallLimits;
import io.grpc.MethodDescriptor;
import io.grpc.ServerServiceDefinition;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A gRPC method whose messages are read and written as JSON, by its descriptor alone. */
public record JsonMethod(Descriptors.MethodDescriptor schema, MethodDescriptor<?, ?> served) {
  private static final JsonFactory JSON = new JsonFactory();
  private static final JsonFormat.Printer PRINTER =
      JsonFormat.printer()
          .preservingProtoFieldNames()
          .alwaysPrintFieldsWithNoPresence()
          .omittingInsignificantWhitespace();

  /** Requests are queued as bytes, since parsed token ids take ten times the memory. */
  private static final MethodDescriptor.Marshaller<byte[]> SERIALIZED =
      new MethodDescriptor.Marshaller<>() {
        @Override
        public InputStream stream(byte[] request) {
          return new ByteArrayInputStream(request);
        }

        @Override
        public byte[] parse(InputStream in) {
          throw new UnsupportedOperationException("a client parses no request");
        }
      };

  /** Returns all the services' methods, by their paths. */
  public static Map<String, JsonMethod> byPath(List<ServerServiceDefinition> services) {
    Map<String, JsonMethod> methods = new HashMap<>();
    for (ServerServiceDefinition service : services) {
      for (MethodDescriptor<?, ?> method : service.getServiceDescriptor().getMethods()) {
        methods.put("/" + method.getFullMethodName(), new JsonMethod(Schemas.of(method), method));
      }
    }
    return Map.copyOf(methods);
  }

  /** Tells whether the HTTP port serves this method. */
  boolean offered() {
    return MethodPolicy.of(served.getFullMethodName()).protocols()
        == MethodPolicy.Protocols.GRPC_AND_HTTP;
  }

  /**
   * Returns the descriptor to call. It is a bidirectional stream, since only that kind of call
   * signals when the server has admitted it.
   */
  MethodDescriptor<byte[], ?> called() {
    return served.toBuilder(SERIALIZED, served.getResponseMarshaller())
        .setType(MethodDescriptor.MethodType.BIDI_STREAMING)
        .build();
  }

  /** Reads one JSON object, or several for a stream of requests. An empty body is {@code {}}. */
  List<byte[]> read(byte[] body, QueryLimits limits, CallLimits calls) {
    List<String> objects = split(decode(body), limits, calls);
    if (objects.size() > 1 && !schema.isClientStreaming()) {
      throw malformed("the body has " + objects.size() + " JSON objects; send one for each call");
    }
    List<byte[]> requests = new ArrayList<>();
    for (String object : objects.isEmpty() ? List.of("{}") : objects) {
      DynamicMessage.Builder request = DynamicMessage.newBuilder(schema.getInputType());
      try {
        JsonFormat.parser().merge(object, request);
      } catch (InvalidProtocolBufferException e) {
        throw malformed(
            "the body is no %s: %s; see its fields in the proto files"
                .formatted(
                    schema.getInputType().getName(),
                    DatabaseException.quote(String.valueOf(e.getMessage()))));
      }
      requests.add(request.build().toByteArray());
    }
    return requests;
  }

  private static String decode(byte[] body) {
    try {
      String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(body)).toString();
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (CharacterCodingException e) {
      throw malformed("the body is not UTF-8; send other bytes in base64, as a pattern's data");
    }
  }

  private List<String> split(String text, QueryLimits limits, CallLimits calls) {
    List<String> objects = new ArrayList<>();
    int parts = 0;
    try (JsonParser parser = JSON.createParser(text)) {
      for (JsonToken token; (token = parser.nextToken()) != null; ) {
        if (token != JsonToken.START_OBJECT) {
          throw malformed("the body is no JSON object; send the request's fields between { and }");
        }
        int start = (int) parser.currentTokenLocation().getCharOffset();
        parts += skipObject(parser, limits);
        if (parts > calls.parts()) {
          throw calls.tooManyParts();
        }
        int end = (int) parser.currentTokenLocation().getCharOffset() + 1;
        if (end - start > calls.messageBytes()) {
          throw calls.tooLarge();
        }
        objects.add(text.substring(start, end));
      }
    } catch (JsonProcessingException e) {
      String place =
          e.getLocation() == null ? "" : " near character " + (e.getLocation().getCharOffset() + 1);
      throw malformed("the body is no valid JSON" + place + "; check its quotes and brackets");
    } catch (IOException e) {
      throw new UncheckedIOException("a string cannot fail to be read", e);
    }
    return objects;
  }

  /**
   * Skips one request, checking its item counts before any objects are built. Returns the number of
   * its parts.
   */
  private int skipObject(JsonParser parser, QueryLimits limits) throws IOException {
    int parts = 1;

    while (!parser.getParsingContext().inRoot()) {
      JsonToken token = parser.nextToken();
      JsonStreamContext place = parser.getParsingContext();
      parts += token == JsonToken.START_OBJECT && place.getParent().inArray() ? 1 : 0;
      if (place.inArray()
          && place.getNestingDepth() == 2
          && place.getEntryCount() > limits.items()
          && !Schemas.itemLists(schema).isEmpty()) {
        throw limits.tooMany(Schemas.itemName(Schemas.itemLists(schema).getFirst()));
      }
      // Protobuf would turn half a surrogate pair into a question mark, and search for that.
      if (token == JsonToken.VALUE_STRING && !UTF_8.newEncoder().canEncode(parser.getText())) {
        throw malformed("a string holds half of a surrogate pair; send whole characters");
      }
    }
    return parts;
  }

  private static DatabaseException malformed(String message) {
    return new DatabaseException(Reason.INVALID_REQUEST, message);
  }

  /** Returns a response as one line. */
  static byte[] write(Object response) {
    try {
      return (PRINTER.print((MessageOrBuilder) response) + "\n").getBytes(UTF_8);
    } catch (InvalidProtocolBufferException e) {
      throw new IllegalStateException("only a message with an Any can fail to be printed", e);
    }
  }
}
