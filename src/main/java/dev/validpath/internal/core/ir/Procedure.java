package dev.validpath.internal.core.ir;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** A method, with its code if that is to be followed. */
public final class Procedure extends Member {
  private @Nullable Code code;
  private int id = -1;
  private boolean frozen;

  private final String signature;
  private Map<Integer, List<Annotation>> parameterAnnotations = Map.of();
  private @Nullable List<String> declaredExceptions;
  private volatile @Nullable List<Procedure> declarations;

  Procedure(JavaClass owner, String name, String descriptor, int access) {
    super(owner, name, descriptor, access);
    signature = name + descriptor;
  }

  /** Name and descriptor: what a virtual call selects by. */
  public String signature() {
    return signature;
  }

  public boolean isConstructor() {
    return name().equals(JavaClass.CONSTRUCTOR);
  }

  public boolean isClassInitializer() {
    return name().equals(JavaClass.INITIALIZER);
  }

  /** Whether it stands for the start of a fresh JVM, in a closed world. */
  public boolean isJvmStart() {
    return owner().origin() == JavaClass.Origin.GENERATED && !owner().isLambda();
  }

  /** The method in whose source this one's statements stand: itself, unless it is made up. */
  public Procedure inSource() {
    Procedure host = owner().host();
    return host != null ? host : this;
  }

  public boolean isOnClassPath() {
    return inSource().owner().origin() == JavaClass.Origin.LIBRARY;
  }

  /** Itself, and then the methods of the same signature in the supertypes of its class. */
  public List<Procedure> declarations() {
    List<Procedure> known = declarations;
    if (known == null) {
      List<Procedure> all = new ArrayList<>(2);
      for (JavaClass type : owner().supertypes()) {
        Procedure declared = type.declaredMethod(signature);
        if (declared != null) {
          all.add(declared);
        }
      }
      known = List.copyOf(all);
      declarations = known;
    }
    return known;
  }

  /**
   * Whether a supertype that passes the test has a method of its signature, or one is missing and
   * so may have.
   */
  public boolean mayOverride(Predicate<JavaClass> declaring) {
    return declarations().stream().anyMatch(declared -> declaring.test(declared.owner()))
        || owner().supertypes().stream()
            .anyMatch(type -> type.origin() == JavaClass.Origin.MISSING);
  }

  /** Whether its class file gives it code, translated or not. */
  public boolean hasBody() {
    return !is(Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE);
  }

  public boolean isAbstract() {
    return is(Opcodes.ACC_ABSTRACT);
  }

  /** The binary names in its {@code throws} clause; null if the input does not say. */
  public @Nullable List<String> declaredExceptions() {
    return declaredExceptions;
  }

  public void declareExceptions(List<String> names) {
    declaredExceptions = List.copyOf(names);
  }

  /** The annotations on a parameter, counted without the receiver. */
  public List<Annotation> parameterAnnotations(int parameter) {
    return parameterAnnotations.getOrDefault(parameter, List.of());
  }

  /** The annotations on any of its parameters. */
  public List<Annotation> parameterAnnotations() {
    return parameterAnnotations.isEmpty()
        ? List.of()
        : parameterAnnotations.values().stream().flatMap(List::stream).toList();
  }

  public void annotateParameter(int parameter, Annotation annotation) {
    parameterAnnotations = new HashMap<>(parameterAnnotations);
    parameterAnnotations.put(
        parameter,
        Stream.concat(parameterAnnotations(parameter).stream(), Stream.of(annotation)).toList());
  }

  public boolean hasCode() {
    return code != null;
  }

  public Code code() {
    return requireNonNull(code);
  }

  public void setCode(Code code) {
    requireUnfrozen();
    this.code = code;
  }

  /** Its number in the supergraph, or -1 if nothing reaches it. */
  public int id() {
    return id;
  }

  void setId(int id) {
    requireUnfrozen();
    this.id = id;
  }

  void freeze() {
    frozen = true;
  }

  void requireUnfrozen() {
    if (frozen) {
      throw new IllegalStateException(this + " is part of a program, and cannot change");
    }
  }

  /** The name as a message would give it, such as {@code find()} or {@code new Box()}. */
  public String displayName() {
    if (isClassInitializer()) {
      return "the static initializer of " + owner().simpleName();
    }
    if (name().startsWith("lambda$") || owner().isLambda()) {
      return "the lambda";
    }
    return (isConstructor() ? "new " + owner().simpleName() : name()) + "()";
  }
}
