package dev.validpath.internal.check.paths;

import java.util.ArrayList;
import java.util.List;

/** What to undo in order to go back to an earlier point of a path, as in Prolog's backtracking. */
final class Trail {
  private final List<Runnable> undoers = new ArrayList<>();
  private int time;

  void add(Runnable undoer) {
    undoers.add(undoer);
  }

  int mark() {
    return undoers.size();
  }

  void undoTo(int mark) {
    for (int last = undoers.size() - 1; last >= mark; last--) {
      undoers.remove(last).run();
    }
  }

  /** A number that is greater than any before. */
  int tick() {
    return ++time;
  }
}
