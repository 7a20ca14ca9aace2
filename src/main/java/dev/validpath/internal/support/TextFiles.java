package dev.validpath.internal.support;

import static java.util.Objects.requireNonNullElse;

import dev.validpath.check.InputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BOMInputStream;

/** Reads text that users wrote: UTF-8, or whatever its byte-order mark says. */
public final class TextFiles {
  public static final String NOT_UNICODE =
      "not UTF-8, nor UTF-16 with a byte-order mark; save it as UTF-8";

  private TextFiles() {}

  /** Returns the file's text, or throws an {@link InputException} that names it and the cause. */
  public static String read(Path file) {
    try {
      return decode(Files.readAllBytes(file));
    } catch (IOException e) {
      throw new InputException(file + ": " + cause(e));
    }
  }

  /** A stray byte becomes U+FFFD, which does no harm in a comment. */
  public static String decode(byte[] bytes) throws IOException {
    try (BOMInputStream in =
        BOMInputStream.builder()
            .setByteArray(bytes)
            .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
            .get()) {
      return IOUtils.toString(in, requireNonNullElse(in.getBOMCharsetName(), "UTF-8"));
    }
  }

  /** Whether a piece of decoded text had bytes that are no text. */
  public static boolean isGarbled(String text) {
    return text.indexOf('\ufffd') >= 0 || text.indexOf(0) >= 0;
  }

  /** For what is no comment: a name with a stray byte would match nothing, silently. */
  public static String requireIntact(String where, String text) {
    if (isGarbled(text)) {
      throw new InputException(where + ": " + NOT_UNICODE);
    }
    return text;
  }

  /** Says in a few words why a file could not be read. */
  public static String cause(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file";
    }
    return failure instanceof AccessDeniedException
        ? "permission denied"
        : "cannot be read (" + failure.getMessage() + ")";
  }
}
