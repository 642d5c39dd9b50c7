package dev.suffixd.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.AnnotationBasedArgumentsProvider;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ArgumentsSource;
import org.junit.jupiter.params.support.ParameterDeclarations;

/**
 * Runs a test that takes a {@code long} once for each of many seeds, and names each run by its
 * seed. The seeds start at the system property {@code seed}, by default 0. A third of them are run,
 * and all in the {@link SlowSuite}.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest(name = "seed {0}")
@ArgumentsSource(Seeded.Seeds.class)
public @interface Seeded {
  /** Returns how many seeds to try. */
  int value();

  /** Gives JUnit the seeds. */
  final class Seeds extends AnnotationBasedArgumentsProvider<Seeded> {
    @Override
    protected Stream<Arguments> provideArguments(
        ParameterDeclarations parameters, ExtensionContext context, Seeded seeded) {
      long first = Long.getLong("seed", 0);
      int seeds = SlowSuite.isRunning() ? seeded.value() : Math.ceilDiv(seeded.value(), 3);
      return LongStream.range(first, first + seeds).mapToObj(Arguments::of);
    }
  }
}
