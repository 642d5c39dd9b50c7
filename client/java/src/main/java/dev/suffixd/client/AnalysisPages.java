package dev.suffixd.client;

import com.google.protobuf.ByteString;
import dev.suffixd.v1.AnalysisStatus;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** The responses of an analysis that hold results or its summary. */
final class AnalysisPages<R, T> implements Pages<T> {
  private final Call<?, R> call;
  private final Function<R, AnalysisStatus> statusOf;
  private final BiFunction<R, List<String>, Stream<T>> resultsOf;
  private final Consumer<Progress> progress;
  private final List<String> groups = new ArrayList<>();
  private AnalysisStatus status = AnalysisStatus.getDefaultInstance();

  /** {@code resultsOf} takes a response and the groups. */
  AnalysisPages(
      Call<?, R> call,
      Function<R, AnalysisStatus> statusOf,
      BiFunction<R, List<String>, Stream<T>> resultsOf,
      Consumer<Progress> progress) {
    this.call = call;
    this.statusOf = statusOf;
    this.resultsOf = resultsOf;
    this.progress = progress;
  }

  List<String> groups() {
    return Collections.unmodifiableList(groups);
  }

  AnalysisStatus status() {
    return status;
  }

  @Override
  public Page<T> next() {
    for (R response = call.next(); response != null; response = call.next()) {
      status = statusOf.apply(response);
      groups.addAll(status.getGroupsList());
      if (status.hasProgress()) {
        progress.accept(
            new Progress(status.getProgress().getDone(), status.getProgress().getTotal()));
      }
      List<T> results = resultsOf.apply(response, groups).toList();
      if (status.hasSummary()) {
        call.finish();
        return new Page<>(
            status.getVersion(), results, ByteString.EMPTY, Wire.stopReason(status.getSummary()));
      }
      if (!results.isEmpty()) {
        return new Page<>(status.getVersion(), results, ByteString.EMPTY, null);
      }
    }
    throw Failures.protocol("an analysis ended without its summary");
  }

  @Override
  public void close() {
    call.close();
  }
}
