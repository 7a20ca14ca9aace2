package dev.validpath.internal.check.triggers;

import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.library.Handler;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A way on which a value comes from outside and is checked nowhere.
 *
 * @param term the value, as the outermost method names it
 * @param handler null if the outermost method gets the input by itself, as from a file
 * @param calls those that lead from that method to the origin
 */
record WayIn(Term term, @Nullable Handler handler, List<Node> calls) {
  Handler.@Nullable Input input() {
    return handler == null ? null : handler.inputs().get(term.parameter());
  }

  /**
   * Whether the value had one name all the way, so that no check of it can have been overlooked for
   * that.
   */
  boolean isExact() {
    return !term.steps().contains(Term.Step.DERIVED);
  }
}
