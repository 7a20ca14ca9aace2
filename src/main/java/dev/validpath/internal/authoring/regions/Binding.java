package dev.validpath.internal.authoring.regions;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** One call of one procedure, with the caller's region for each part of the callee's summary. */
public final class Binding {
  private final FlowNode caller;
  private final HeapGraph callee;
  private final Call call;
  private Summary applied = Summary.EMPTY;
  private @Nullable Region[] images = {};

  Binding(FlowNode caller, HeapGraph callee, Call call) {
    this.caller = caller;
    this.callee = callee;
    this.call = call;
    call.arguments().forEach(argument -> argument.ifPresent(caller.heap()::read));
    if (call.result() != null) {
      caller.heap().write(call.result());
    }
  }

  FlowNode caller() {
    return caller;
  }

  public HeapGraph callee() {
    return callee;
  }

  public Call call() {
    return call;
  }

  public Summary summary() {
    return applied;
  }

  /** The caller's region for a part. */
  public Region image(int part) {
    return requireNonNull(images[part]).find();
  }

  /** Copies the callee's summary into the caller's heap, and says whether it had changed. */
  @SuppressWarnings("ReferenceEquality") // A summary is replaced only by an unequal one.
  boolean update() {
    if (applied == callee.summary) {
      return false;
    }
    applied = callee.summary;
    images = new Region[applied.parts().size()];
    Iterator<Integer> roots = applied.roots().iterator();
    bind(roots.next(), Place.Root.STATICS);
    call.arguments().forEach(argument -> bind(roots.next(), argument.orElse(null)));
    bind(roots.next(), call.result());
    bind(roots.next(), caller.node() == null ? null : Place.Root.THROWN);
    for (int index = 0; index < images.length; index++) {
      copy(applied.parts().get(index), index);
    }
    return true;
  }

  private void bind(int part, @Nullable Place place) {
    if (part != Summary.NONE && place != null && place.isObject()) {
      bind(part, caller.heap().region(place));
    }
  }

  private void bind(int part, Region region) {
    Region known = images[part];
    if (known == null) {
      images[part] = region;
    } else {
      known.unify(region);
    }
  }

  private void copy(Summary.Part part, int index) {
    // A null argument or a dropped result has no region yet.
    if (images[index] == null) {
      images[index] = new Region(null);
    }
    Region image = requireNonNull(images[index]);
    if (part.region().find().isShared()) {
      image.unify(part.region());
    }
    image.find().inherit(part.created(), part.foreign(), part.classes(), part.invoked());
    for (Summary.Slot slot : part.slots()) {
      if (slot.read()) {
        image.find().read(slot.label());
      }
      if (slot.written()) {
        image.find().cell(slot.label()).written = true;
      }
      if (slot.target() != Summary.NONE) {
        bind(slot.target(), image.find().target(slot.label()));
      }
    }
  }
}
