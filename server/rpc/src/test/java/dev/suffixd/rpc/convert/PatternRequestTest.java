package dev.suffixd.rpc.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.rpc.call.Unparsed;
import dev.suffixd.v1.LocateRequest;
import dev.suffixd.v1.Symbols;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PatternRequestTest {
  private final Random random = new Random(1);

  @Test
  void readsAndRefusesWhatTheGeneratedParserDoes() {
    int taken = 0;
    for (int round = 0; round < 20_000; round++) {
      byte[] bytes = request().toByteArray();
      if (round % 3 == 1) {
        bytes[random.nextInt(Math.min(bytes.length, 30))] = (byte) random.nextInt(256);
      } else if (round % 3 == 2) {
        bytes = Arrays.copyOf(bytes, random.nextInt(bytes.length));
      }
      taken += check(bytes);
    }
    assertThat(taken).isGreaterThan(5_000);
  }

  /** Returns how many patterns were taken off. */
  private static int check(byte[] bytes) {
    Unparsed sent = new Unparsed(bytes);
    LocateRequest expected;
    try {
      expected = LocateRequest.parseFrom(bytes);
    } catch (InvalidProtocolBufferException e) {
      assertThatThrownBy(() -> PatternRequest.parse(sent, LocateRequest.parser()))
          .isInstanceOf(DatabaseException.class);
      return 0;
    }
    PatternRequest<LocateRequest> parsed = PatternRequest.parse(sent, LocateRequest.parser());
    LocateRequest.Builder whole = parsed.message().toBuilder();
    for (byte[] pattern : parsed.first().reversed()) {
      whole.addPatterns(0, Symbols.newBuilder().setData(ByteString.copyFrom(pattern)));
    }
    assertThat(whole.build()).isEqualTo(expected);
    return parsed.first().size();
  }

  private LocateRequest request() {
    LocateRequest.Builder request =
        LocateRequest.newBuilder().setIndex("i".repeat(length())).setLimit(random.nextInt(9));
    for (int i = random.nextInt(6); i > 0; i--) {
      byte[] data = new byte[length()];
      random.nextBytes(data);
      request.addPatterns(
          random.nextInt(6) == 0
              ? Symbols.newBuilder().setText("t".repeat(data.length))
              : Symbols.newBuilder().setData(ByteString.copyFrom(data)));
    }
    return request.build();
  }

  /** Is often near where a length takes a second byte. */
  private int length() {
    return random.nextInt(6) + (random.nextInt(4) == 0 ? 124 : 0);
  }
}
