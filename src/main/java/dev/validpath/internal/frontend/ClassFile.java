package dev.validpath.internal.frontend;

import java.io.IOException;

/**
 * A class file in an input, not yet read.
 *
 * @param location where it is, for messages
 * @param path its path within its archive or folder
 */
record ClassFile(String location, String path, Content content) {
  /** Reads the bytes. It may be called from any thread while the input is open. */
  interface Content {
    byte[] read() throws IOException;
  }
}
