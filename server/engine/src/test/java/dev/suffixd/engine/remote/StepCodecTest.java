package dev.suffixd.engine.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.protobuf.DescriptorProtos;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Message;
import com.google.protobuf.TextFormat;
import com.google.protobuf.UnknownFieldSet;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.engine.Filter;
import dev.suffixd.engine.Strand;
import dev.suffixd.engine.api.search.PatternOptions;
import dev.suffixd.engine.exact.Needles;
import dev.suffixd.engine.search.CountStep;
import dev.suffixd.engine.step.Step;
import dev.suffixd.shard.Alphabet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class StepCodecTest {
  private static final FileDescriptor FILE = StepSchema.file();
  private static final Descriptor REQUEST = FILE.findMessageTypeByName("Request");
  private static final Descriptor ANSWER = FILE.findMessageTypeByName("Answer");
  private static final String SHARD = "shard { file { id: '0-0-0-0-1' } } ";
  private static final UnknownFieldSet UNKNOWN =
      UnknownFieldSet.newBuilder()
          .addField(999, UnknownFieldSet.Field.newBuilder().addVarint(1).build())
          .build();

  private final Samples samples = new Samples(1);
  private final StepCodec caller = new StepCodec();
  private final StepCodec host = new StepCodec();

  static List<Class<?>> kinds() throws Exception {
    return Samples.kinds();
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void everyStepAndItsResultArriveUnchanged(Class<?> kind) {
    for (int round = 0; round < 8; round++) {
      StepRequest request = request(samples.step(kind));
      Object result = samples.result(kind);

      StepRequest received = host.decodeRequest(caller.encodeRequest(request));

      assertThat(received.step().kind()).isEqualTo(kind);
      assertThat(received).usingRecursiveComparison().isEqualTo(request);
      assertThat(caller.decodeAnswer(request.step(), host.encodeResult(received.step(), result)))
          .usingRecursiveComparison()
          .isEqualTo(result);
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void anUnknownFieldIsRefusedAtEveryDepth(Class<?> kind) throws Exception {
    Step<?> step = samples.step(kind);
    Message request = DynamicMessage.parseFrom(REQUEST, caller.encodeRequest(request(step)));
    Message answer =
        DynamicMessage.parseFrom(ANSWER, host.encodeResult(step, samples.result(kind)));

    for (Message newer : withUnknownField(request)) {
      assertRefused(() -> new StepCodec().decodeRequest(newer.toByteArray()), "field 999 of");
    }
    for (Message newer : withUnknownField(answer)) {
      assertRefused(() -> caller.decodeAnswer(step, newer.toByteArray()), "field 999 of");
    }
  }

  /** Returns a copy for each message within a message, which has an unknown field there. */
  private static List<Message> withUnknownField(Message message) {
    List<Message> copies = new ArrayList<>();
    copies.add(message.toBuilder().setUnknownFields(UNKNOWN).build());
    message
        .getAllFields()
        .forEach((field, value) -> {
          if ((value instanceof List<?> list ? list.getFirst() : value) instanceof Message inner) {
            for (Message newer : withUnknownField(inner)) {
              copies.add(
                  message.toBuilder()
                      .setField(field, field.isRepeated() ? List.of(newer) : newer)
                      .build());
            }
          }
        });
    return copies;
  }

  @Test
  void anUnknownStepIsRefused() throws Exception {
    FieldDescriptor step = REQUEST.findFieldByName("step");
    Message newer =
        parse(REQUEST, SHARD).toBuilder()
            .setField(
                step,
                DynamicMessage.newBuilder(step.getMessageType()).setUnknownFields(UNKNOWN).build())
            .build();

    assertRefused(() -> host.decodeRequest(newer.toByteArray()), "field 999 of Step");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "step { count { needles { strand: 7 } } } | value 7 of Strand",
        "step { list { wanted { presences: [0, 9] } } } | value 9 of Presence",
        "step { count { needles { expressions { format { value: 'new' } } } } } | the format 'new'",
        "step { } | an empty Step"
      })
  void anUnknownValueIsRefused(String step, String what) throws Exception {
    byte[] request = parse(REQUEST, SHARD + step).toByteArray();

    assertRefused(() -> host.decodeRequest(request), what);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {"failure { reason: 'NEW' } | the reason 'NEW'", "back_off: 3 | CountStep"})
  void anUnknownAnswerIsRefused(String answer, String what) throws Exception {
    byte[] bytes = parse(ANSWER, answer).toByteArray();

    assertRefused(() -> caller.decodeAnswer(samples.step(CountStep.class), bytes), what);
  }

  @Test
  void bytesThatAreNoProtobufAreRefused() {
    assertRefused(() -> host.decodeRequest(new byte[] {1, 0, 'd', 'e', 'v'}), "the encoding");
  }

  @Test
  void missingFieldsTakeDefaultsAndDefaultsAreNotSent() throws Exception {
    StepRequest request =
        host.decodeRequest(parse(REQUEST, SHARD + "step { count {} }").toByteArray());

    CountStep step = (CountStep) request.step();
    assertThat(request.shard().deletions()).isNull();
    assertThat(step.filter()).isEqualTo(Filter.ALL);
    assertThat(step.needles().strand()).isEqualTo(Strand.FORWARD);
    assertThat(step.needles().options()).isEqualTo(PatternOptions.EXACT);
    assertThat(step.needles().patterns().starts()).isEmpty();
    assertThat(DynamicMessage.parseFrom(REQUEST, caller.encodeRequest(request)).toString())
        .endsWith(parse(REQUEST, "step { count { needles { keep_as: 1 } } }").toString());
  }

  @Test
  void nullsAndHalvesOfSurrogatePairsSurvive() {
    Step<?> root = samples.step(RecordReflection.named("dev.suffixd.engine.tree.ShardMove$Root"));
    Class<?> loci = RecordReflection.named("dev.suffixd.engine.tree.ShardMove$Loci");
    Object[] parts = (Object[]) samples.result(loci);
    parts[1] = null;
    Class<?> group = RecordReflection.named("dev.suffixd.engine.analysis.GroupStep");
    List<String> names = Arrays.asList("", null, "a" + Character.MIN_HIGH_SURROGATE);
    Object groups =
        RecordReflection.joiner(samples.result(group).getClass())
            .apply(new Object[] {names, Set.of(), -1});

    assertThat(echo(root, null)).isNull();
    assertThat(echo(samples.step(loci), parts)).isEqualTo(parts);
    assertThat(echo(samples.step(group), groups)).isEqualTo(groups);
  }

  private Object echo(Step<?> step, Object result) {
    return caller.decodeAnswer(step, host.encodeResult(step, result));
  }

  @Test
  void aFailureKeepsItsReasonAndDetails() {
    DatabaseException sent =
        new DatabaseException(Reason.OUT_OF_RANGE, "no", Map.of("a", "b"), null);

    assertThatThrownBy(
            () -> caller.decodeAnswer(samples.step(CountStep.class), host.encodeFailure(sent)))
        .isInstanceOfSatisfying(
            DatabaseException.class,
            got ->
                assertThat(List.of(got.reason(), got.getMessage(), got.details()))
                    .containsExactly(Reason.OUT_OF_RANGE, "no", Map.of("a", "b")));
  }

  @Test
  void aSharedPartCrossesALineOnce() {
    StepRequest request = request(largeCount());
    byte[] first = caller.encodeRequest(request);
    byte[] second = caller.encodeRequest(request);

    assertThat(first.length).isGreaterThan(100_000);
    assertThat(second.length).isLessThan(500);
    Needles kept = ((CountStep) host.decodeRequest(first).step()).needles();
    assertThat(((CountStep) host.decodeRequest(second).step()).needles()).isSameAs(kept);
  }

  @Test
  void thePartOfARefusedStepIsNeverTakenForAnotherAndIsSentAgain() {
    for (int slot = 0; slot < 8; slot++) {
      host.decodeRequest(caller.encodeRequest(request(largeCount())));
    }
    StepRequest request = request(largeCount());
    caller.encodeRequest(request);
    byte[] second = caller.encodeRequest(request);

    DatabaseException refusal = assertRefused(() -> host.decodeRequest(second), "an earlier step");
    assertRefused(() -> caller.decodeAnswer(request.step(), host.encodeFailure(refusal)), "");
    assertThat(host.decodeRequest(caller.encodeRequest(request)))
        .usingRecursiveComparison()
        .isEqualTo(request);
  }

  @Test
  void aComponentWithNoFieldAndAFieldWithNoComponentAreDetected() {
    int count = FILE.findMessageTypeByName("CountStep").getIndex();
    FileDescriptorProto.Builder fewer = FILE.toProto().toBuilder();
    fewer.getMessageTypeBuilder(count).removeField(1);
    FileDescriptorProto.Builder more = FILE.toProto().toBuilder();
    more.getMessageTypeBuilder(count)
        .addFieldBuilder()
        .setName("extra")
        .setNumber(99)
        .setType(DescriptorProtos.FieldDescriptorProto.Type.TYPE_BOOL);

    assertThatThrownBy(() -> bind(fewer)).hasMessageContaining("CountStep needs a field filter");
    assertThatThrownBy(() -> bind(more)).hasMessageContaining("CountStep has other fields");
  }

  private static StepSchema bind(FileDescriptorProto.Builder file) throws Exception {
    return new StepSchema(
        FileDescriptor.buildFrom(
            file.build(), new FileDescriptor[] {DescriptorProtos.getDescriptor()}));
  }

  private static CountStep largeCount() {
    return new CountStep(Needles.exact(List.of(new byte[100_000]), Alphabet.BYTES), Filter.ALL);
  }

  private StepRequest request(Step<?> step) {
    return new StepRequest((ShardEntry) samples.of(ShardEntry.class), step);
  }

  private static Message parse(Descriptor type, String text) throws Exception {
    Message.Builder builder = DynamicMessage.newBuilder(type);
    TextFormat.merge(text, builder);
    return builder.build();
  }

  private static DatabaseException assertRefused(ThrowingCallable decoding, String what) {
    DatabaseException refusal = catchThrowableOfType(DatabaseException.class, decoding);
    assertThat(refusal).hasMessageContaining(what).hasMessageContaining("upgrade all nodes");
    assertThat(refusal.reason()).isEqualTo(Reason.FORMAT_TOO_NEW);
    return refusal;
  }
}
