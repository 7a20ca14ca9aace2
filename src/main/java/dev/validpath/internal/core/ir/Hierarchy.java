package dev.validpath.internal.core.ir;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** All classes by name, each read when it is first asked for. Safe for use from many threads. */
public final class Hierarchy {
  /** Finds the header of a class that is not an input. */
  public interface Finder {
    @Nullable JavaClass find(Hierarchy hierarchy, String name);
  }

  private final Map<String, JavaClass> classes = new ConcurrentHashMap<>();
  private final Finder finder;

  public Hierarchy(Finder finder) {
    this.finder = finder;
  }

  /** Adds a class, and says whether it is the first of its name. */
  public boolean add(JavaClass type) {
    return classes.putIfAbsent(type.name(), type) == null;
  }

  /** The class with this binary name; if there is none, a stand-in whose origin is missing. */
  public JavaClass get(String name) {
    JavaClass known = classes.get(name);
    return known != null ? known : classes.computeIfAbsent(name, this::find);
  }

  /** The class that a descriptor names, looking through arrays; null for primitives. */
  public @Nullable JavaClass ofType(String descriptor) {
    String name = Descriptors.className(descriptor);
    return name == null ? null : get(name);
  }

  /**
   * Reads the supertypes, outer classes, packages and annotations of every class that is known so
   * far.
   */
  public void readContexts() {
    Set<JavaClass> done = new HashSet<>();
    while (done.size() != classes.size()) {
      List.copyOf(classes.values()).stream().filter(done::add).forEach(JavaClass::readContext);
    }
  }

  private JavaClass find(String name) {
    JavaClass found = finder.find(this, name);
    return found != null
        ? found
        : new JavaClass(
            this, name, JavaClass.Origin.MISSING, Opcodes.ACC_PUBLIC, JavaClass.OBJECT, List.of());
  }
}
