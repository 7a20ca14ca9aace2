package dev.validpath.internal.output.cli;

import java.io.IOException;
import java.io.Writer;

/** One way to write a command's result, by the name that {@code --format} knows it by. */
record OutputFormat<Result>(String name, Printer<Result> printer) {
  static final String TEXT = "text";
  static final String JSON = "json";
  static final String HTML = "html";
  static final String SARIF = "sarif";

  @FunctionalInterface
  interface Printer<Result> {
    void print(Result result, Writer out) throws IOException;
  }
}
