package dev.validpath.internal.load.archive;

import java.io.IOException;
import java.nio.file.Path;

/** What an archive may hold. Each is far above real use; {@code docs/inputs.md} lists them. */
final class Limits {
  static final long CLASS_BYTES = 16L << 20;
  static final long NESTED_ARCHIVE_BYTES = 1L << 30;
  static final long TOTAL_BYTES = 4L << 30;
  static final int ENTRIES = 500_000;
  static final int NESTING = 3;

  private final Path input;
  private long bytes;
  private int entries;

  /** Starts the count for one input, with all that is nested in it. */
  Limits(Path input) {
    this.input = input;
  }

  void countEntries(int more) {
    entries += more;
    if (entries > ENTRIES) {
      throw refusal("has more than " + ENTRIES + " entries");
    }
  }

  void countBytes(long more) {
    bytes += Math.min(Math.max(0, more), TOTAL_BYTES + 1);
    if (bytes > TOTAL_BYTES) {
      throw refusal("unpacks to more than " + (TOTAL_BYTES >> 30) + " GB of code");
    }
  }

  void checkNesting(int depth) {
    if (depth > NESTING) {
      throw refusal("nests archives more than " + NESTING + " deep");
    }
  }

  private UnusableInput refusal(String reason) {
    return new UnusableInput(input, reason + ", which is past the limit");
  }

  static void checkSize(long size, long limit) throws IOException {
    if (size > limit) {
      throw new IOException("it is larger than the limit of " + (limit >> 20) + " MB");
    }
  }
}
