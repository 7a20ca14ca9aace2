package dev.validpath.internal.load.archive;

import static java.util.Objects.requireNonNullElse;

import com.google.common.primitives.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/**
 * What a JAR's manifest says about its classes.
 *
 * @param classPath the files that {@code Class-Path} names, relative to the JAR's folder
 */
record JarManifest(boolean multiRelease, List<String> classPath) {
  static final JarManifest NONE = new JarManifest(false, List.of());

  static JarManifest parse(byte[] bytes) {
    try {
      // The parser drops a last line that does not end.
      Attributes main =
          new Manifest(new ByteArrayInputStream(Bytes.concat(bytes, new byte[] {'\n'})))
              .getMainAttributes();
      return new JarManifest(
          Boolean.parseBoolean(
              requireNonNullElse(main.getValue(Attributes.Name.MULTI_RELEASE), "").strip()),
          Stream.of(
                  requireNonNullElse(main.getValue(Attributes.Name.CLASS_PATH), "")
                      .split("\\s+", -1))
              .filter(url -> !url.isEmpty())
              .flatMap(url -> pathOf(url).stream())
              .toList());
    } catch (IOException malformed) {
      return NONE;
    }
  }

  /** The JVM follows no URL but that of a file. */
  private static Optional<String> pathOf(String url) {
    try {
      URI uri = new URI(url);
      return uri.getAuthority() == null
              && (uri.getScheme() == null || uri.getScheme().equals("file"))
          ? Optional.ofNullable(uri.getPath())
          : Optional.empty();
    } catch (URISyntaxException unescaped) {
      return Optional.of(url);
    }
  }
}
