package dev.validpath.internal.core.library;

import dev.validpath.internal.core.ir.JavaClass;
import java.util.regex.Pattern;

/** What holds of whole packages of the JDK, for the methods that no model says more of. */
public final class JdkPackages {
  /** These have no registry through which a static method could find an object of the program's. */
  private static final Pattern PLAIN =
      Pattern.compile(
          "java\\.(lang(\\.(invoke|ref|reflect|runtime))?|math|text|time(\\..*)?|io|nio(\\.charset)?|util(\\.(function|regex|stream|zip|concurrent(\\..*)?))?)");

  private static final Pattern STARTS_THREADS =
      Pattern.compile(
          "java\\.lang\\.(Thread.*|Runtime|Process.*|ref\\.Cleaner)|java\\.util\\.(Timer|stream\\.StreamSupport|concurrent\\.[A-Z].*)");

  private JdkPackages() {}

  /** Whether the class's static methods can reach the program only through their arguments. */
  public static boolean isPlain(JavaClass type) {
    return type.origin() == JavaClass.Origin.PLATFORM
        && PLAIN.matcher(type.packageName()).matches();
  }

  /**
   * Whether a method of the JDK or of a missing class may run what it is handed on another thread.
   */
  public static boolean mayStartThread(JavaClass owner, String method) {
    return !isPlain(owner)
        || STARTS_THREADS.matcher(owner.name()).matches()
        || method.startsWith("parallel");
  }
}
