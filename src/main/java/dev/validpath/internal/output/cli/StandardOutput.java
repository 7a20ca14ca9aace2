package dev.validpath.internal.output.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;

/** Standard output, where a reader that has left, as {@code head} does, is no failure. */
public final class StandardOutput extends FilterOutputStream {
  private boolean abandoned;

  public StandardOutput() {
    super(new FileOutputStream(FileDescriptor.out));
  }

  @Override
  public void write(int one) throws IOException {
    write(new byte[] {(byte) one}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      if (!abandoned) {
        out.write(bytes, offset, length);
      }
    } catch (IOException e) {
      // The message is in the user's language, so it only counts where the kind of file is not
      // known.
      abandoned =
          Terminal.standardOutputIsPipe() || String.valueOf(e.getMessage()).contains("pipe");
      if (!abandoned) {
        throw e;
      }
    }
  }
}
