package dev.suffixd.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import com.google.protobuf.Descriptors.MethodDescriptor;
import dev.suffixd.v1.AnalysisProto;
import dev.suffixd.v1.IndexProto;
import dev.suffixd.v1.SearchProto;
import dev.suffixd.v1.TreeProto;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scenarios are complete, and their comparison tells right from wrong. */
class ScenariosTest {
  @Test
  void everyCallOfEveryServiceSucceedsInSomeScenario() throws IOException {
    List<String> calls =
        Stream.of(
                IndexProto.getDescriptor(),
                SearchProto.getDescriptor(),
                TreeProto.getDescriptor(),
                AnalysisProto.getDescriptor())
            .flatMap(file -> file.getServices().stream())
            .flatMap(service -> service.getMethods().stream())
            .map(MethodDescriptor::getName)
            .toList();
    assertThat(steps().filter(step -> !step.expected().has("error")).map(Scenario.Step::op))
        .containsAll(calls);
  }

  @Test
  void everyFaultIsMade() throws IOException {
    assertThat(steps().map(Scenario.Step::fault)).contains(Fault.values());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {}                                | {x: 1}                  | {error: 'INTERNAL'}
          {error: 'STALLED'}                | {error: 'STALLED'}      | {}
          {x: 0, y: false, z: '', l: []}    | {}                      | {y: true}
          {x: 4294967295}                   | {x: 4294967295}         | {x: -1}
          {x: 1}                            | {x: 1}                  | {}
          {x: 'é'}                          | {x: {hex: 'c3a9'}}      | {x: {hex: 'e9'}}
          {x: [1, 2]}                       | {x: [1, 2]}             | {x: [2, 1]}
          {x: [1]}                          | {x: [1]}                | {x: [1, 1]}
          {x: {$unordered: [1, 1, 2]}}      | {x: [2, 1, 1]}          | {x: [2, 2, 1]}
          {x: {$unordered: [1]}}            | {x: [1]}                | {x: [1, 2]}
          {x: {$includes: [1]}}             | {x: [2, 1]}             | {x: [2]}
          {x: {$at_least: 2}}               | {x: 2}                  | {x: 1}
          {x: {$count: 2}}                  | {x: [{}, {}]}           | {x: [{}]}
          {x: {$count: 2, $sums: {y: 3}}}   | {x: [{y: 3}, {}]}       | {x: [{y: 3}, {y: 1}]}
          """)
  void anExpectationTakesARightAnswerAndNoWrongOne(String expected, String right, String wrong) {
    assertThat(difference(expected, right)).isEmpty();
    assertThat(difference(expected, wrong)).isPresent();
  }

  private static Optional<String> difference(String expected, String answer) {
    return Expectation.difference(
        JsonParser.parseString(expected).getAsJsonObject(),
        JsonParser.parseString(answer).getAsJsonObject());
  }

  private static Stream<Scenario.Step> steps() throws IOException {
    return Scenario.all().stream().flatMap(scenario -> scenario.steps().stream());
  }
}
