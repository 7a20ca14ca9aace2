package dev.validpath.internal.text;

import dev.validpath.check.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Reads text that users wrote, in whichever Unicode encoding their editor saved it. */
public final class TextFiles {
  public static final String NOT_UNICODE = "not UTF-8 or UTF-16 text; save it as UTF-8";

  private TextFiles() {}

  /**
   * Returns the file's text, or throws an {@link InputException} that names it and the cause.
   * Comments, from {@code #} on, may also be in any code page that extends ASCII.
   */
  public static String read(Path file) {
    try {
      byte[] bytes = Files.readAllBytes(file);
      return decode(bytes)
          .orElseGet(
              () -> withLegacyComments(file, new String(bytes, StandardCharsets.ISO_8859_1)));
    } catch (IOException e) {
      throw new InputException(file + ": " + cause(e));
    }
  }

  private static String withLegacyComments(Path file, String text) {
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      if (!lines
          .get(i)
          .chars()
          .takeWhile(each -> each != '#')
          .allMatch(each -> each > 0 && each < 0x80)) {
        throw new InputException(file + ":" + (i + 1) + ": " + NOT_UNICODE);
      }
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

  public static String decode(String name, byte[] bytes) {
    return decode(bytes).orElseThrow(() -> new InputException(name + ": " + NOT_UNICODE));
  }

  /** The text, unless the bytes are {@link #NOT_UNICODE}. */
  public static Optional<String> decode(byte[] bytes) {
    try {
      String text = encodingOf(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return Optional.of(text.startsWith("\ufeff") ? text.substring(1) : text);
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  /** Goes by the byte-order mark, or else by the zero byte of a first character that is ASCII. */
  private static Charset encodingOf(byte[] bytes) {
    if (bytes.length < 2) {
      return StandardCharsets.UTF_8;
    }
    if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
      return StandardCharsets.UTF_16BE;
    }
    return bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)
        ? StandardCharsets.UTF_16LE
        : StandardCharsets.UTF_8;
  }
}
