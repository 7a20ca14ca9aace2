package dev.validpath.internal.check.nullness;

import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.Annotations;
import java.util.regex.Pattern;

/** The reasons that look at the statement that would fail, and at its method. */
public final class SiteClues {
  private static final Pattern HIDDEN =
      Pattern.compile(".*\\.(internal|impl|shaded|repackaged|thirdparty|generated)\\..*");
  private static final Pattern CLEANS_UP =
      Pattern.compile("(close|stop|shutdown|dispose|destroy|release|clean|finish|toString).*");

  private SiteClues() {}

  static boolean cleansUp(Candidate use) {
    return CLEANS_UP.matcher(use.method().name()).matches();
  }

  /** A server keeps its handlers and services in {@code impl}. */
  static boolean isInHiddenPackage(Candidate use) {
    JavaClass type = use.method().owner();
    return isHidden(type) && type.annotations().stream().noneMatch(Annotations::makesComponent);
  }

  /** Whether its package says that it is shaded, generated or internal. */
  public static boolean isHidden(JavaClass type) {
    return HIDDEN.matcher(type.name()).matches();
  }

  static boolean isHandedOn(Candidate use) {
    return use.node().statement() instanceof Statement.Call call
        && !(call.receiver() instanceof LocalUse receiver
            && receiver.variable() == use.operand().variable());
  }
}
