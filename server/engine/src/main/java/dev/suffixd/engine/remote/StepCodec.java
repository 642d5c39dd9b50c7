package dev.suffixd.engine.remote;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.remote.Fields.Field;
import dev.suffixd.engine.remote.StepRequest.Failure;
import dev.suffixd.engine.step.Step;
import org.jspecify.annotations.Nullable;

/**
 * Steps and their answers as messages of {@code steps.proto}, for one end of one line. A message
 * with a step, a field or an enum value that this release does not know is refused with {@link
 * Reason#FORMAT_TOO_NEW}, since ignoring it could give a wrong answer.
 */
final class StepCodec {
  private static final StepSchema SCHEMA = new StepSchema(StepSchema.file());

  private final SharedParts shared = new SharedParts();

  byte[] encodeRequest(StepRequest request) {
    return ((Message) SCHEMA.request.write(request, shared)).toByteArray();
  }

  StepRequest decodeRequest(byte[] bytes) {
    try {
      return (StepRequest) SCHEMA.request.read(parse(SCHEMA.requestType, bytes), shared);
    } catch (UnknownContent e) {
      throw refusal("another node", e);
    }
  }

  byte[] encodeResult(Step<?> step, @Nullable Object result) {
    return encodeAnswer(resultField(step), result);
  }

  byte[] encodeFailure(DatabaseException failure) {
    return encodeAnswer(
        SCHEMA.failure,
        new Failure(failure.reason(), String.valueOf(failure.getMessage()), failure.details()));
  }

  private byte[] encodeAnswer(Field field, @Nullable Object value) {
    Message.Builder answer = DynamicMessage.newBuilder(SCHEMA.answerType);
    field.write(value, answer, shared);
    return answer.build().toByteArray();
  }

  /** Returns the result of a step, or throws its failure. */
  @Nullable Object decodeAnswer(Step<?> step, byte[] bytes) {
    try {
      Message answer = parse(SCHEMA.answerType, bytes);
      if (SCHEMA.failure.read(answer, shared) instanceof Failure failure) {
        if (failure.reason() == Reason.FORMAT_TOO_NEW) {
          // The other node may have refused the step before it had read the shared parts.
          shared.forget();
        }
        throw new DatabaseException(failure.reason(), failure.message(), failure.details(), null);
      }
      Object result = resultField(step).read(answer, shared);
      if (result == null && bytes.length > 0) {
        throw new UnknownContent("the answer that it got for " + step.kind().getSimpleName());
      }
      return result;
    } catch (UnknownContent e) {
      throw refusal("this node", e);
    }
  }

  private static Field resultField(Step<?> step) {
    return requireNonNull(SCHEMA.results.get(step.kind()));
  }

  private static Message parse(Descriptor type, byte[] bytes) {
    try {
      return Fields.known(DynamicMessage.parseFrom(type, bytes));
    } catch (InvalidProtocolBufferException e) {
      throw new UnknownContent("the encoding of a step's " + type.getName());
    }
  }

  /** Names the node as the client sees it: "this node" is the one that the client has called. */
  private static DatabaseException refusal(String node, UnknownContent unknown) {
    return new DatabaseException(
        Reason.FORMAT_TOO_NEW,
        "%s runs a release that does not know %s; upgrade all nodes to the same release"
            .formatted(node, unknown.getMessage()));
  }
}
