package dev.validpath.internal.shape;

import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The properties of running objects, computed directly. Only the choice of links and keys is the
 * analysis's.
 */
record RealObjects(HeapFields chosen) {
  private static Object read(Object object, dev.validpath.internal.core.ir.Field field) {
    for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
      if (type.getName().equals(field.owner().name())) {
        try {
          Field real = type.getDeclaredField(field.name());
          real.setAccessible(true);
          return real.get(object);
        } catch (ReflectiveOperationException e) {
          throw new LinkageError(field.toString(), e);
        }
      }
    }
    return null;
  }

  private static List<Object> read(
      Object object, Collection<dev.validpath.internal.core.ir.Field> fields) {
    return fields.stream().map(field -> read(object, field)).filter(Objects::nonNull).toList();
  }

  private List<Object> forward(Object object) {
    return read(object, chosen.slots.keySet());
  }

  private List<Object> back(Object object) {
    return read(object, chosen.backLinks);
  }

  private List<Object> links(Object object) {
    return Stream.concat(forward(object).stream(), back(object).stream()).toList();
  }

  private boolean inOrder(Object one, Object other) {
    List<Object> keys =
        Stream.of(one, other).flatMap(object -> read(object, chosen.keys).stream()).toList();
    return keys.size() < 2 || (Integer) keys.get(0) <= (Integer) keys.get(1);
  }

  private static Set<Object> reached(List<Object> roots, Function<Object, List<Object>> links) {
    Set<Object> seen = new HashSet<>(roots);
    for (Deque<Object> pending = new ArrayDeque<>(roots); !pending.isEmpty(); ) {
      links.apply(pending.pop()).stream().filter(seen::add).forEach(pending::push);
    }
    return seen;
  }

  private static boolean isAcyclic(Set<Object> objects, Function<Object, List<Object>> links) {
    return objects.stream()
        .noneMatch(object -> reached(links.apply(object), links).contains(object));
  }

  private static boolean isUnshared(Set<Object> objects, Function<Object, List<Object>> links) {
    List<Object> targets =
        objects.stream().flatMap(object -> links.apply(object).stream()).toList();
    return new HashSet<>(targets).size() == targets.size();
  }

  private Set<Object> subtree(Object object, int side) {
    return reached(read(object, List.of(chosen.treeLinks().get(side))), this::forward);
  }

  boolean have(Object root, HeapProperty property) {
    List<Object> roots = root == null ? List.of() : List.of(root);
    Set<Object> all = reached(roots, this::links);
    Set<Object> below = reached(roots, this::forward);
    return switch (property) {
      case ACYCLIC -> isAcyclic(all, this::links);
      case UNSHARED -> isUnshared(all, this::links);
      case FORWARD_ACYCLIC -> isAcyclic(below, this::forward);
      case ASCENDING ->
          below.stream()
              .allMatch(object -> forward(object).stream().allMatch(next -> inOrder(object, next)));
      case DOUBLY_LINKED ->
          below.stream()
              .allMatch(
                  object ->
                      back(object).stream().allMatch(before -> forward(before).contains(object))
                          && forward(object).stream()
                              .allMatch(
                                  next ->
                                      next.getClass() != object.getClass()
                                          || back(next).contains(object)));
      case SEARCH_TREE ->
          isAcyclic(below, this::forward)
              && isUnshared(below, this::forward)
              && below.stream()
                  .allMatch(
                      object ->
                          subtree(object, 0).stream().allMatch(left -> inOrder(left, object))
                              && subtree(object, 1).stream()
                                  .allMatch(right -> inOrder(object, right)));
    };
  }
}
