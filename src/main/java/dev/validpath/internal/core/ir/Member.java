package dev.validpath.internal.core.ir;

import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;

/** A field or a method, as its class declares it. */
public abstract sealed class Member permits Field, Procedure {
  private final JavaClass owner;
  private final String name;
  private final String descriptor;
  private final int access;
  private final int hash;
  private List<Annotation> annotations = List.of();
  private Generics generics = Generics.NONE;

  Member(JavaClass owner, String name, String descriptor, int access) {
    this.owner = owner;
    this.name = name;
    this.descriptor = descriptor;
    this.access = access;
    hash = (owner.name().hashCode() * 31 + name.hashCode()) * 31 + descriptor.hashCode();
  }

  public JavaClass owner() {
    return owner;
  }

  public String name() {
    return name;
  }

  public String descriptor() {
    return descriptor;
  }

  public int access() {
    return access;
  }

  /** Whether any of these {@link Opcodes} access flags is set. */
  public boolean is(int flags) {
    return (access & flags) != 0;
  }

  public boolean isStatic() {
    return is(Opcodes.ACC_STATIC);
  }

  public boolean isFinal() {
    return is(Opcodes.ACC_FINAL);
  }

  public boolean isVisibleOutside() {
    return is(Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED);
  }

  /** Its annotations, including those on a field's or result's type. */
  public List<Annotation> annotations() {
    return annotations;
  }

  public Generics generics() {
    return generics;
  }

  public void setGenerics(Generics generics) {
    this.generics = generics;
  }

  public void annotate(Annotation annotation) {
    annotations = Stream.concat(annotations.stream(), Stream.of(annotation)).toList();
  }

  @Override
  public String toString() {
    return owner.name() + "." + name;
  }

  /** The identity hash is a native call until the optimizing compiler has run. */
  @Override
  public final int hashCode() {
    return hash;
  }
}
