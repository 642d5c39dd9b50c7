package dev.suffixd.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.v1.ErrorReason;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SuffixdExceptionTest {
  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"ERROR_REASON_UNSPECIFIED", "UNRECOGNIZED"})
  void everyReasonOfTheServerHasItsClass(ErrorReason sent) {
    String reason = sent.name().replace("ERROR_REASON_", "");
    StatusRuntimeException error = FakeServer.error(Status.Code.ABORTED, reason, Map.of());
    SuffixdException e = Failures.of(error.getStatus(), error.getTrailers(), "here");
    assertThat(e.reason()).hasToString(reason);
    assertThat(e.getClass().getSimpleName()).isEqualToIgnoringCase(reason.replace("_", ""));
  }
}
