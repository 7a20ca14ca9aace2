package dev.validpath.internal.output.cli;

import dev.validpath.check.InputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a result goes.
 *
 * @param file null for standard output
 */
record Destination(@Nullable Path file) {
  /** Refuses a hopeless or harmful file before a long analysis rather than after. */
  void validate(String format, InputOptions input) {
    if (file == null) {
      return;
    }
    if (Files.isDirectory(file)) {
      throw cannotWrite("it is a folder");
    }
    if (!Files.exists(file)) {
      Path folder = AtomicFile.targetOf(file).getParent();
      if (folder == null || !Files.isDirectory(folder)) {
        throw cannotWrite("its folder does not exist");
      } else if (!Files.isWritable(folder)) {
        throw cannotWrite("its folder is not writable");
      }
    } else if (input.files().stream().anyMatch(this::isAlso)) {
      throw cannotWrite("it is also an input");
    } else if (Files.isRegularFile(file)) {
      try {
        Optional<String> objection = Replaceable.objectionTo(file, format);
        if (objection.isPresent()) {
          throw cannotWrite(objection.get());
        }
      } catch (IOException e) {
        throw cannotWrite(cause(e));
      }
    }
  }

  /** Whether another path leads to the same file, through links or not, and be it there or not. */
  boolean isAlso(@Nullable Path other) {
    if (file == null || other == null) {
      return false;
    }
    try {
      return (Files.exists(file) && Files.exists(other))
          ? Files.isSameFile(file, other)
          : AtomicFile.targetOf(file).equals(AtomicFile.targetOf(other));
    } catch (IOException e) {
      throw cannotWrite(cause(e));
    }
  }

  void write(Content content, Terminal terminal) {
    try {
      if (file != null) {
        AtomicFile.replace(file, content);
        return;
      }
      content.writeTo(terminal.out());
    } catch (IOException e) {
      throw cannotWrite(cause(e));
    }
    if (terminal.out().checkError()) {
      throw cannotWrite("it is closed or full");
    }
  }

  /** The exception's own message would name the draft, which the user has never heard of. */
  private static String cause(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
    return reason == null ? "no file can be made in its folder" : reason.toLowerCase(Locale.ROOT);
  }

  private InputException cannotWrite(String reason) {
    return new InputException(
        "cannot write " + (file == null ? "standard output" : file) + ": " + reason);
  }
}
