package dev.validpath.internal.core.library;

import dev.validpath.internal.core.ir.JavaClass;
import java.util.regex.Pattern;

/** What holds of whole packages of the JDK, for the methods that no model says more of. */
public final class JdkPackages {
  /** These have no registry through which a static method could find an object of the program's. */
  private static final Pattern PLAIN =
      Pattern.compile(
          "java\\.(lang(\\.(invoke|ref|reflect|runtime))?|math|text|time(\\..*)?|io|nio(\\.charset)?|util(\\.(function|regex|stream|zip|concurrent(\\..*)?))?)");

  /** These classes of those packages keep state for the whole JVM, or ask its providers. */
  private static final Pattern GLOBAL =
      Pattern.compile(
          ".*\\.(System|Runtime|Thread|ThreadGroup|ClassLoader|Charset|TimeZone|ServiceLoader|ResourceBundle|Timer|ForkJoin.*|CompletableFuture)");

  /**
   * The rest of the JDK may look into what it is handed by reflection, as JMX and {@code
   * java.beans} do.
   */
  private static final Pattern DIRECT =
      Pattern.compile("java\\.(lang|math|text|time|io|nio|util|net|sql|security)(\\..*)?");

  private static final Pattern STARTS_THREADS =
      Pattern.compile(
          "java\\.lang\\.(Thread.*|Runtime|Process.*|ref\\.Cleaner)|java\\.util\\.(Timer|stream\\.StreamSupport|concurrent\\.[A-Z].*)");

  private JdkPackages() {}

  /** Whether the class's static methods can reach the program only through their arguments. */
  public static boolean isPlain(JavaClass type) {
    return isInPlainPackage(type) && !GLOBAL.matcher(type.name()).matches();
  }

  private static boolean isInPlainPackage(JavaClass type) {
    return type.origin() == JavaClass.Origin.PLATFORM
        && PLAIN.matcher(type.packageName()).matches();
  }

  /**
   * Whether the class's methods may call any public method of an object, and implement any
   * interface.
   */
  public static boolean mayReflect(JavaClass type) {
    return type.origin() == JavaClass.Origin.PLATFORM
        && !DIRECT.matcher(type.packageName()).matches();
  }

  /**
   * Whether a method of the JDK or of a missing class may run what it is handed on another thread.
   */
  public static boolean mayStartThread(JavaClass owner, String method) {
    return !isInPlainPackage(owner)
        || STARTS_THREADS.matcher(owner.name()).matches()
        || method.startsWith("parallel");
  }
}
