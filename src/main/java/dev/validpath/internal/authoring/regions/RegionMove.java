package dev.validpath.internal.authoring.regions;

import dev.validpath.internal.core.ir.JavaClass;
import org.jspecify.annotations.Nullable;

/** One thing that a node does to values. All of a node's moves read before any of them writes. */
public sealed interface RegionMove {
  /** The very value goes to another place, so both may be aliases. */
  record Copy(Place from, Place to) implements RegionMove {}

  /** A value is computed from another. */
  record Derive(Place from, Place to) implements RegionMove {}

  /** A place loses its old value. */
  record Overwrite(Place place) implements RegionMove {}

  /** A place is written in a way that no other move says. */
  record Write(Place place) implements RegionMove {}

  /** A place is looked at. */
  record Read(Place place) implements RegionMove {}

  /**
   * A place gets an object that no other has yet.
   *
   * @param type null if unknown code has made it, so that it may hold and do anything
   */
  record Create(Place place, @Nullable JavaClass type) implements RegionMove {}

  /**
   * Unknown code calls an object's method of this name, or with {@link #ANY} whichever it knows.
   */
  record Invoke(Place object, String method) implements RegionMove {
    public static final String ANY = "*";
    public static final String TO_STRING = "toString";
  }

  /** An object may be used at any later time. */
  record Share(Place object) implements RegionMove {}
}
