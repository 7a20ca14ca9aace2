package dev.validpath.internal.check.nullness;

import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.library.Annotations;
import dev.validpath.internal.core.library.Declarations;
import dev.validpath.internal.core.program.FieldWrites.Write;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.summaries.MustWrites;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** The fields that are null in some states of a finished object or class, and why. */
public final class NullableFields {
  private static final int MAX_CONSTRUCTOR_DEPTH = 3;
  private static final Set<String> SET_UP_METHODS =
      Set.of(
          "setUp", "readObject", "readExternal", "readResolve", "afterPropertiesSet", "onCreate");

  /**
   * Why a field may be null.
   *
   * @param forGood whether nothing can set it once its object is made
   */
  public record Cause(Node where, String note, boolean forGood) {}

  private final Program program;
  private final Beliefs beliefs;
  private final MustWrites mustWrites =
      new MustWrites(write -> !write.statement().operands().contains(Constant.NULL), true);

  private final Map<Field, Optional<Cause>> causes = new HashMap<>();

  public NullableFields(Program program, Beliefs beliefs) {
    this.program = program;
    this.beliefs = beliefs;

    // All at once, as what recursive methods must write depends on the order of asking.
    for (JavaClass type : program.world().classes()) {
      type.methods().stream()
          .filter(method -> method.isConstructor() || method.isClassInitializer())
          .forEach(mustWrites::of);
      type.fields().stream()
          .filter(field -> field.kind() == ValueKind.REFERENCE && isCandidate(field))
          .forEach(field -> causes.put(field, find(field)));
    }
  }

  /**
   * Whether injection, deserialization, a test's set-up or an atomic updater gives the field its
   * value.
   */
  public boolean isSetByFramework(Field field) {
    return (Annotations.isSetUp(field)
            && !Annotations.isNullable(field)
            && testByOwnClass(field) == null)
        || Annotations.isNonNull(field)
        || (field.isVolatile()
            && field.owner().fields().stream()
                .anyMatch(
                    other ->
                        other.descriptor().endsWith("FieldUpdater;")
                            || other.descriptor().endsWith("/VarHandle;")))
        || program.writesTo(field).stream()
            .map(Write::procedure)
            .anyMatch(writer -> !writer.isConstructor() && setsUp(writer));
  }

  /**
   * Whether a framework runs the method before the object is used, as Spring does that of a {@code
   * BeanFactoryAware}.
   */
  static boolean setsUp(Procedure method) {
    return SET_UP_METHODS.contains(method.name())
        || Annotations.isSetUp(method)
        || Declarations.overridden(method)
            .anyMatch(inherited -> inherited.owner().simpleName().endsWith("Aware"));
  }

  /** A class that tests a field does not count on the framework to set it. */
  private @Nullable Node testByOwnClass(Field field) {
    return beliefs.of(Subject.of(field)).tests().stream()
        .map(NullTest::node)
        .filter(test -> test.procedure().owner() == field.owner())
        .findFirst()
        .orElse(null);
  }

  /** Whether it is set from the start, and only ever to something that cannot be null. */
  public boolean isAlwaysAnObject(Field field) {
    if (field.is(Opcodes.ACC_ENUM)
        || (field.is(Opcodes.ACC_SYNTHETIC)
            && (field.isStatic() || field.name().startsWith("this$")))) {
      return true;
    }
    return field.isFinal()
        && program.writesTo(field).stream().allMatch(NullableFields::writesAnObject);
  }

  private static boolean writesAnObject(Write write) {
    return !write.isNull()
        && write.sources().stream()
            .allMatch(
                source ->
                    source.allocates()
                        || (source.node().site().targets().isEmpty()
                            && source.node().site().opaque()
                            && !source.effects().isModelledNullable()));
  }

  /** Whether a method that is no constructor and no plain setter gives it a value. */
  public boolean isSetUpLater(Field field) {
    return laterWrites(field).anyMatch(write -> !isSetter(write) && !write.isNull());
  }

  private Stream<Write> laterWrites(Field field) {
    return program.writesTo(field).stream()
        .filter(
            write -> !write.procedure().isConstructor() && !write.procedure().isClassInitializer());
  }

  private static boolean isSetter(Write write) {
    return write.value() instanceof LocalUse value
        && value.variable().isStableParameter()
        && write.procedure().code().parameters().size() <= 2;
  }

  public Optional<Cause> cause(Field field) {
    return causes.getOrDefault(field, Optional.empty());
  }

  private boolean isCandidate(Field field) {
    return !field.is(Opcodes.ACC_SYNTHETIC) && !isSetByFramework(field);
  }

  /** Whether outside code can get the field to be null, and then call the entry. */
  public boolean outsidersCanFindNull(Procedure entry, Field field) {
    JavaClass type = entry.owner();
    boolean offered =
        (entry.is(Opcodes.ACC_PUBLIC) && type.is(Opcodes.ACC_PUBLIC))
            || (program.callers(entry.id()).length == 0
                && !entry.is(Opcodes.ACC_PROTECTED | Opcodes.ACC_PRIVATE));
    // Code that we cannot see may set a public field before it calls anything.

    if (!offered || field.is(Opcodes.ACC_PUBLIC) || SET_UP_METHODS.contains(entry.name())) {
      return false;
    }
    List<Write> all = program.writesTo(field);
    if (field.isStatic()
        || all.stream()
            .anyMatch(
                write ->
                    write.isNull()
                        && !write.procedure().isConstructor()
                        && write.procedure().is(Opcodes.ACC_PUBLIC))) {
      return true;
    }
    Procedure giver =
        cause(field)
            .map(why -> why.where().procedure())
            .filter(Procedure::isConstructor)
            .orElse(null);
    return type.methods().stream()
        .filter(
            method ->
                method.isConstructor()
                    && method.id() >= 0
                    && (method.is(Opcodes.ACC_PUBLIC)
                        || program.callers(method.id()).length == 0
                        || !type.isConcrete()))
        .anyMatch(
            constructor -> constructor == giver || !mustWrites.of(constructor).contains(field));
  }

  private Optional<Cause> find(Field field) {
    List<Write> all = program.writesTo(field);
    String name = "field '" + field.name() + "'";
    Node test = Annotations.isSetUp(field) ? testByOwnClass(field) : null;
    if (all.isEmpty()) {
      // Nothing here writes it, so reflection probably does.
      return Optional.ofNullable(test)
          .map(
              where ->
                  new Cause(where, "its own class expects that " + name + " may be null", true));
    }
    // Reflection that might set any field says nothing about this one.
    boolean forGood = laterWrites(field).findAny().isEmpty();
    List<Procedure> makers = field.initializers();
    if (makers.isEmpty()) {
      return Optional.of(
          new Cause(all.get(0).node(), name + " is null until it is set here", false));
    }
    for (Procedure maker : makers) {
      if (maker.id() >= 0
          && !mustWrites.of(maker).contains(field)
          && !isAlwaysCompleted(maker, field)) {
        return Optional.of(
            new Cause(
                maker.code().start(),
                maker.displayName() + " leaves " + name + " null",
                forGood
                    && all.stream()
                        .noneMatch(write -> write.procedure() == maker && !write.isNull())));
      }
    }
    for (Write write : all) {
      Node passing =
          write.procedure().isConstructor()
              ? whoPassesNull(write.node(), write.value(), MAX_CONSTRUCTOR_DEPTH)
              : null;
      if (passing != null) {
        return Optional.of(
            new Cause(passing, "null is passed to a constructor for " + name, false));
      }
    }
    return all.stream()
        .filter(
            write ->
                write.isNull()
                    && !write.procedure().isConstructor()
                    && !write.procedure().isClassInitializer())
        .findFirst()
        .map(reset -> new Cause(reset.node(), name + " is reset to null", false));
  }

  /**
   * Whether only other constructors call this one, as in {@code this(); f = x;}, and all set the
   * field.
   */
  private boolean isAlwaysCompleted(Procedure constructor, Field field) {
    int[] callers = program.callers(constructor.id());
    boolean hidden = !constructor.isVisibleOutside() || !constructor.owner().isConcrete();
    return constructor.isConstructor()
        && hidden
        && (callers.length == 0
            ? constructor.is(Opcodes.ACC_PRIVATE)
            : IntStream.of(callers)
                .mapToObj(program::node)
                .allMatch(
                    call ->
                        call.procedure().isConstructor()
                            && mustWrites.of(call.procedure()).contains(field)));
  }

  private @Nullable Node whoPassesNull(Node node, Operand value, int depth) {
    if (value.equals(Constant.NULL)) {
      return depth < MAX_CONSTRUCTOR_DEPTH ? node : null;
    }
    if (depth > 0
        && value instanceof LocalUse local
        && local.variable().isStableParameter()
        && node.procedure().isConstructor()) {
      for (int id : program.callers(node.procedure().id())) {
        Node call = program.node(id);
        Node passing =
            whoPassesNull(
                call, call.statement().operands().get(local.variable().parameter()), depth - 1);
        if (passing != null) {
          return passing;
        }
      }
    }
    return null;
  }
}
