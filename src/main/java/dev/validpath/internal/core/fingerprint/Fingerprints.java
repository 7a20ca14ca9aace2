package dev.validpath.internal.core.fingerprint;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.util.HexFormat;

/** The fingerprints of a method's equal faults, which are numbered from 1. */
public record Fingerprints(String identity) {
  private static final int BYTES = 10;

  public String numbered(int number) {
    byte[] hash = Hashing.sha256().hashString(identity + "\n" + number, UTF_8).asBytes();
    return HexFormat.of().formatHex(hash, 0, BYTES);
  }
}
