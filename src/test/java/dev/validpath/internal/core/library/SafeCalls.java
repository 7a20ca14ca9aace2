package dev.validpath.internal.core.library;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Says which modelled methods a test may call. A method that is in neither list is not called. */
final class SafeCalls {
  /** Methods that are never called, as patterns for the start of a signature, with the reason. */
  static final Map<String, String> LEFT_OUT =
      Map.ofEntries(
          Map.entry("java.lang.System.exit|java.lang.Runtime.(exit|halt)", "ends the JVM"),
          Map.entry(
              "org.assertj.core.api.(BDD)?Assertions.(assertThat|then)\\(",
              "has a hundred overloads that call a constructor"),
          Map.entry(
              "org.(w3c.dom|springframework.(util.MultiValueMap|core.env))|java.security.KeyStore|javax.swing|com.fasterxml|com.google.gson",
              "has no sample receiver"),
          Map.entry(
              "java.sql.ResultSet|(javax|jakarta).servlet", "needs a database or a container"),
          Map.entry("java.lang.System.load", "loads a native library"),
          Map.entry("java.lang.Runtime.exec", "starts a process"),
          Map.entry("java.lang.Runtime.addShutdownHook", "changes the JVM's state"),
          Map.entry("java.lang.System.(set|clear)Property", "changes the JVM's state"),
          Map.entry("java.util.Locale.setDefault", "changes the JVM's state"),
          Map.entry(
              "java.io.File.createTempFile\\(String, String\\)",
              "writes outside the test's folder"),
          Map.entry("java.nio.file.Files.probeContentType", "reads outside the test's folder"),
          Map.entry("java.net.NetworkInterface.getBy", "looks up the machine's interfaces"),
          Map.entry("java.net.(Server|Datagram)?Socket\\.", "needs an open socket"),
          Map.entry("java.nio.channels.DatagramChannel.receive", "needs an open socket"));

  /** Whole packages where nothing reaches outside the JVM's heap, and single methods elsewhere. */
  private static final Pattern SAFE =
      Pattern.compile(
          String.join(
              "|",
              "java.lang.(?!System|Runtime|Process)",
              "java.lang.System.(get|lineSeparator|arraycopy)",
              "java.lang.Runtime.getRuntime",
              "java.(math|text|time|io|nio.file|nio.charset|nio.ByteBuffer)\\.",
              "java.util.(?!prefs|logging|.*setDefault)",
              "java.security.PrivilegedActionException",
              "java.net.(URI|URLEncoder|URLDecoder)\\.",
              // Every sample URL names a temporary file, and every host is a literal.
              "java.net.URL.(getProtocol|open|to)",
              "java.net.URLClassLoader.<init>",
              "java.net.URLConnection.(set|add)RequestProperty",
              "java.net.InetSocketAddress.(<init>|createUnresolved|getAddress)",
              "com.google.common.base\\.",
              "org.(apache.commons.lang3|springframework.util|junit.jupiter.api|assertj.core)\\."));

  private static final List<Pattern> LEFT_OUT_PATTERNS =
      LEFT_OUT.keySet().stream().map(Pattern::compile).toList();

  private SafeCalls() {}

  static boolean isLeftOut(ModelledMethod method) {
    String signature = method.toString();
    return LEFT_OUT_PATTERNS.stream().anyMatch(pattern -> pattern.matcher(signature).lookingAt());
  }

  static boolean isSafe(ModelledMethod method) {
    return SAFE.matcher(method.toString()).lookingAt() && !isLeftOut(method);
  }
}
