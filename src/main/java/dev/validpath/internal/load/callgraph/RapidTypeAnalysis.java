package dev.validpath.internal.load.callgraph;

import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Procedure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Rapid type analysis (Bacon and Sweeney, OOPSLA 1996): the classes that have instances, what
 * virtual calls reach in them, and which of them unknown code can get hold of.
 */
final class RapidTypeAnalysis {
  /** The methods that one virtual call, wherever it is made, reaches in the classes so far. */
  static final class Selection {
    final JavaClass receiver;
    final String signature;
    final @Nullable Procedure resolved;
    final Set<Procedure> targets = new LinkedHashSet<>();
    boolean reachesUnknownCode;

    Selection(JavaClass receiver, String signature, @Nullable Procedure resolved) {
      this.receiver = receiver;
      this.signature = signature;
      this.resolved = resolved;
    }
  }

  private final Predicate<Procedure> reach;
  private final Set<JavaClass> instantiated = new LinkedHashSet<>();
  private final Map<JavaClass, List<JavaClass>> instancesOf = new HashMap<>();
  private final Map<JavaClass, Map<Object, Selection>> selections = new HashMap<>();
  private final Set<JavaClass> beyondGivenGraph = new LinkedHashSet<>();
  private final Map<JavaClass, List<Selection>> givenSelections = new HashMap<>();
  private final Set<JavaClass> leakedTypes = new HashSet<>();
  private final Set<JavaClass> leakedClasses = new HashSet<>();
  private final Set<JavaClass> foreignTypes = new HashSet<>();
  private final Set<Procedure> callbacks = new LinkedHashSet<>();

  private final boolean followsLeaks;
  private boolean finalizes;

  /** Takes the action that makes a procedure reachable and says whether it has code. */
  RapidTypeAnalysis(Predicate<Procedure> reach, boolean followsLeaks) {
    this.followsLeaks = followsLeaks;
    this.reach = reach;
  }

  void instantiate(JavaClass type) {
    if (type.isExternal()) {
      receiveForeign(type);
    } else if (instantiated.add(type)) {
      Procedure finalizer = type.dispatch("finalize()V", null);
      if (finalizer != null && reach.test(finalizer)) {
        callbacks.add(finalizer);
        finalizes = true;
      }
      for (JavaClass supertype : type.supertypes()) {
        instancesOf.computeIfAbsent(supertype, unused -> new ArrayList<>()).add(type);
        selections
            .getOrDefault(supertype, Map.of())
            .values()
            .forEach(selection -> select(selection, type));

        if (leakedTypes.contains(supertype)) {
          leakClass(type);
        }
      }
    }
  }

  Selection select(JavaClass receiver, String signature, @Nullable Procedure resolved) {
    Map<Object, Selection> known =
        selections.computeIfAbsent(receiver, unused -> new LinkedHashMap<>());
    // A class can have two methods of one signature, if one is private to another package.
    Object key = resolved != null && !resolved.isVisibleOutside() ? resolved : signature;
    Selection selection = known.get(key);
    if (selection == null) {
      selection = new Selection(receiver, signature, resolved);
      known.put(key, selection);
      for (JavaClass type : instancesOf.getOrDefault(receiver, List.of())) {
        select(selection, type);
      }
    }
    return selection;
  }

  /**
   * Adds what a call reaches in the classes that a user's call graph cannot know of, now or later.
   */
  void selectBeyondGivenGraph(Selection selection) {
    givenSelections.computeIfAbsent(selection.receiver, unused -> new ArrayList<>()).add(selection);
    instancesOf(selection.receiver).stream()
        .filter(beyondGivenGraph::contains)
        .toList()
        .forEach(type -> select(selection, type));
  }

  /** Notes that a class with an instance is one of those. */
  void addBeyondGivenGraph(JavaClass type) {
    if (!type.isExternal() && beyondGivenGraph.add(type)) {
      type.supertypes()
          .forEach(
              supertype ->
                  givenSelections
                      .getOrDefault(supertype, List.of())
                      .forEach(each -> select(each, type)));
    }
  }

  /** Adds what a call reaches on an instance of exactly this class. */
  void select(Selection selection, JavaClass type) {
    Procedure target = type.dispatch(selection.signature, selection.resolved);
    if (target != null && reach.test(target)) {
      selection.targets.add(target);
      // A missing superclass may have its own version of an interface's default method.
      selection.reachesUnknownCode |= target.owner().isInterface() && type.hasMissingSuperclass();
    } else {
      selection.reachesUnknownCode = true;
      if (target == null
          || !target.owner().name().equals(JavaClass.OBJECT)
          || target.name().equals("toString")) {
        leakClass(type);
      }
    }
  }

  /** Notes that unknown code is handed some instance of the type. */
  void leakType(JavaClass type) {
    if (leakedTypes.add(type)) {
      instancesOf.getOrDefault(type, List.of()).forEach(this::leakClass);
    }
  }

  /** Notes that unknown code is handed an instance of exactly this class, and may call it. */
  void leakClass(JavaClass type) {
    if (followsLeaks && !type.isExternal() && leakedClasses.add(type)) {
      for (Procedure method : type.overridesOfExternalMethods()) {
        if (reach.test(method)) {
          callbacks.add(method);
        }
      }
    }
  }

  /** The program's classes that have instances. */
  Set<JavaClass> instantiated() {
    return instantiated;
  }

  List<JavaClass> instancesOf(JavaClass type) {
    return instancesOf.getOrDefault(type, List.of());
  }

  /** Whether some object has a finalizer, which the JVM runs on a thread of its own. */
  boolean finalizes() {
    return finalizes;
  }

  boolean isLeaked(JavaClass type) {
    return leakedClasses.contains(type);
  }

  /** The methods that unknown code can call on what it was handed. */
  Set<Procedure> callbacks() {
    return callbacks;
  }

  /** Notes that the program may hold, under this type, an object whose class it does not know. */
  void receiveForeign(JavaClass type) {
    if (!foreignTypes.contains(type)) {
      foreignTypes.addAll(type.supertypes());
    }
  }

  boolean mayBeForeign(JavaClass type) {
    return type.isExternal()
        && (!type.isInterface()
            || type.origin() == JavaClass.Origin.MISSING
            || foreignTypes.contains(type));
  }
}
