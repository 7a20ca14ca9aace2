package dev.validpath.check;

import java.util.OptionalInt;

/** A place in the analysed code. Only ValidPath implements this; later releases may add methods. */
public interface Location {
  /** Returns the binary name of the class, such as {@code a.B$C}. */
  String className();

  /** Returns the name of the method, as in the class file. */
  String methodName();

  /** Returns the source file below its source root, such as {@code a/B.java}. */
  String file();

  /** Returns the source line, which is absent without debug information. */
  OptionalInt line();
}
