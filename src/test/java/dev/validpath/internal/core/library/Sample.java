package dev.validpath.internal.core.library;

import java.util.concurrent.Callable;

/** A value that is made anew for each call, since a call may change it or use it up. */
record Sample(Callable<?> maker) {
  static Sample of(Object constant) {
    return new Sample(() -> constant);
  }

  Object make() {
    try {
      return maker.call();
    } catch (Exception e) {
      throw new IllegalStateException("cannot make a sample", e);
    }
  }
}
