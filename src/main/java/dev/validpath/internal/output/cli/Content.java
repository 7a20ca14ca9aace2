package dev.validpath.internal.output.cli;

import java.io.IOException;
import java.io.Writer;

/** A result that can be written wherever the user wants it. */
@FunctionalInterface
public interface Content {
  void writeTo(Writer out) throws IOException;
}
