package dev.validpath.internal.core.fingerprint;

import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import java.util.List;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;

/**
 * What makes a fault the same fault in another build. A finding that is shown at a better place
 * keeps the identity of the statement that fails, so that baselines still hide it.
 *
 * @param anchor the statement that fails
 * @param subject what is at fault there, from {@link Subjects}
 */
public record Identity(Node anchor, String subject) {
  private static final Pattern COUNTER = Pattern.compile("\\$\\d+");

  /** Leaves out lines, and the counters in the names of lambdas and anonymous classes. */
  public Fingerprints fingerprints(String rule) {
    Procedure method = anchor.procedure().inSource();
    String descriptor = method.is(Opcodes.ACC_SYNTHETIC) ? "" : method.descriptor();
    String text = method.owner().name() + "." + method.name() + descriptor + "\n" + subject;
    return new Fingerprints(rule + "\n" + withoutCounters(text));
  }

  /** The compiler numbers lambdas and anonymous classes anew when one is added. */
  public static String withoutCounters(String names) {
    return COUNTER.matcher(names).replaceAll("\\$");
  }

  /**
   * Tells equal faults apart. The compiler's copies of a finally block share a line, and so this.
   */
  public List<Object> inSource() {
    return List.of(
        anchor.procedure().inSource(), anchor.line() > 0 ? anchor.line() : anchor, subject);
  }

  /**
   * Which of its method's statements of the same form the anchor is, from 1; or 0 if there is no
   * other. Unlike a fault's number, this does not depend on what else is reported.
   */
  public int site() {
    List<Object> form = formOf(anchor.statement());
    List<Node> alike =
        anchor.procedure().code().nodes().stream()
            .filter(node -> formOf(node.statement()).equals(form))
            .toList();
    return alike.size() == 1 ? 0 : alike.indexOf(anchor) + 1;
  }

  private static List<Object> formOf(Statement statement) {
    if (statement instanceof Statement.Call call) {
      return List.of(call.name());
    } else if (statement instanceof Statement.FieldWrite write) {
      return List.of(write.field());
    } else if (statement instanceof Statement.Assign assign) {
      return assign.value() instanceof Expression.FieldRead read
          ? List.of(Expression.FieldRead.class, read.field())
          : List.of(assign.value().getClass());
    }
    return List.of(statement.getClass());
  }
}
