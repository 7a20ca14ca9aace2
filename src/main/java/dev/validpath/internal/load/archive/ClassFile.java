package dev.validpath.internal.load.archive;

import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A class file or a Jimple file in an input, not yet read.
 *
 * @param location where it is, for messages
 * @param path its path within its archive or folder
 * @param module the {@code module-info} beside it, if there is one
 */
public record ClassFile(
    String location, String path, boolean pathIsName, Content content, @Nullable Content module) {
  static boolean isJimple(String path) {
    return path.toLowerCase(Locale.ROOT).endsWith(".jimple");
  }

  public boolean isJimple() {
    return isJimple(path);
  }

  /** Reads the bytes. It may be called from any thread while the input is open. */
  public interface Content {
    byte[] read() throws IOException;
  }
}
