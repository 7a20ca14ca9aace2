package dev.validpath.internal.load.callgraph;

import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The methods that Java's serialization calls, private ones included. */
final class Serialization {
  private static final Set<String> ON_WRITING = Set.of("writeObject", "writeReplace");
  private static final Set<String> ON_READING =
      Set.of("readObject", "readObjectNoData", "readResolve");

  private final Hierarchy hierarchy;
  private boolean writes;
  private boolean reads;

  Serialization(Hierarchy hierarchy) {
    this.hierarchy = hierarchy;
  }

  void visit(Statement.Call call) {
    writes |=
        (call.name().equals("writeObject") || call.name().equals("writeUnshared"))
            && is(call.owner(), "java.io.ObjectOutput");
    reads |=
        (call.name().equals("readObject") || call.name().equals("readUnshared"))
            && is(call.owner(), "java.io.ObjectInput");
  }

  private boolean is(JavaClass type, String supertype) {
    return type.isSubtypeOf(hierarchy.get(supertype));
  }

  private boolean isSerializable(JavaClass type) {
    return is(type, "java.io.Serializable");
  }

  /**
   * The hooks that may run. Any serializable object may be in the graph that is written, and any
   * serializable class in the stream that is read.
   *
   * @param build told of each class whose objects are made without a constructor
   */
  List<Procedure> hooks(
      List<JavaClass> classes, RapidTypeAnalysis instances, Consumer<JavaClass> build) {
    List<Procedure> hooks = new ArrayList<>();
    for (JavaClass type : reads ? classes : List.<JavaClass>of()) {
      if (isSerializable(type)) {
        build.accept(type);
      }
      type.methods().stream()
          .filter(method -> method.name().equals("$deserializeLambda$"))
          .forEach(hooks::add);
    }
    for (JavaClass type :
        reads || writes ? List.copyOf(instances.instantiated()) : List.<JavaClass>of()) {
      if (isSerializable(type)) {
        instances.leakClass(type);
        type.superclasses().stream()
            .flatMap(each -> each.methods().stream())
            .filter(method -> isHook(type, method))
            .forEach(hooks::add);
      }
    }
    return hooks;
  }

  private boolean isHook(JavaClass type, Procedure method) {
    if (!method.isConstructor()) {
      return (writes && ON_WRITING.contains(method.name()))
          || (reads && ON_READING.contains(method.name()));
    }
    boolean takesNothing = method.descriptor().equals("()V");
    return reads
        && (is(type, "java.lang.Record")
            || (takesNothing
                && (!isSerializable(method.owner()) || is(type, "java.io.Externalizable"))));
  }
}
