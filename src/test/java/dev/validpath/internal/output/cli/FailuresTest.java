package dev.validpath.internal.output.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.validpath.check.InputException;
import dev.validpath.internal.support.LimitExceeded;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FailuresTest {
  static Stream<Arguments> failures() {
    return Stream.of(
        arguments(new InputException("a\nb.jar: empty"), 2, "a\\u000ab.jar: empty"),
        arguments(new LimitExceeded("timed out after 1 s"), 3, "timed out after 1 s"),
        arguments(new CompletionException(new OutOfMemoryError()), 3, "out of memory"),
        arguments(new StackOverflowError(), 3, "internal error: java.lang.StackOverflowError"));
  }

  @ParameterizedTest
  @MethodSource("failures")
  void eachFailureIsOnePlainLine(Throwable failure, int status, String message) {
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(new PrintWriter(Writer.nullWriter()), new PrintWriter(err), false);

    assertThat(Failures.explain(failure, terminal)).isEqualTo(status);
    assertThat(err.toString()).startsWith("validpath: " + message).hasLineCount(1);
  }
}
