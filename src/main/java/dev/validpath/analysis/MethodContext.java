package dev.validpath.analysis;

import dev.validpath.check.Location;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One context in which a solver has analysed a method, as {@code facts --contexts} lists it. Values
 * are by the name of a variable or field, and spelled as there. Only ValidPath implements this.
 *
 * @param <Statement> SootUp's {@code Stmt}, or Soot's {@code Unit}
 */
public interface MethodContext<Statement> {
  /** Returns its call string, its number, or for tabulation the fact that it starts from. */
  String name();

  /** Returns the calls that it answers. Tabulation lists none. */
  List<Location> callers();

  /** Returns the values at the method's start. */
  Map<String, String> entry();

  /** Returns the values at its normal end, if that is reached. */
  Optional<Map<String, String>> exit();

  /** Returns the values just before one of its statements; none if that is not reached. */
  Map<String, String> before(Statement statement);
}
