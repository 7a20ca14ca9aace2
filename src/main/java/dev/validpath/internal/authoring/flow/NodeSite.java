package dev.validpath.internal.authoring.flow;

import dev.validpath.check.Location;
import dev.validpath.flow.Operand;
import dev.validpath.flow.Site;
import dev.validpath.internal.authoring.regions.Place;
import dev.validpath.internal.core.analysis.SolvedAnalysis;
import dev.validpath.internal.core.ir.Annotation;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.DeclaredTypes;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Member;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.Models;
import dev.validpath.internal.core.location.SourceLocation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A node as an author's analysis sees it. */
record NodeSite(Node node, Places places, Shared shared) implements Site {
  /**
   * What all sites of a program have in common.
   *
   * @param patterns those that have been parsed so far
   */
  record Shared(Map<String, MemberPattern> patterns, Supplier<SolvedAnalysis<?>> constants) {}

  /**
   * An operand of a site.
   *
   * @param value null if the site has no such operand, or drops its result
   * @param position among the declared parameters, or -1
   */
  record Value(
      NodeSite site,
      dev.validpath.internal.core.ir.@Nullable Operand value,
      String descriptor,
      int position,
      Supplier<String> name)
      implements Operand {
    @Override
    public Optional<Object> constant() {
      if (!(value instanceof LocalUse local)) {
        return value instanceof Constant literal ? literal.boxed() : Optional.empty();
      }
      @SuppressWarnings("ReferenceEquality") // Each mention of a variable is an object of its own.
      Node at = local == site.node.statement().target() ? site.node.next()[0] : site.node;
      // What the next statement gets from elsewhere is joined in, which only says less.
      return local.variable().isLiveAt(at)
          ? site.shared.constants().get().constantAt(at, local.variable())
          : Optional.empty();
    }

    @Override
    public Optional<Map<String, List<String>>> annotation(String annotationName) {
      return named(
          annotationName,
          site.members()
              .flatMap(
                  member ->
                      position >= 0 && member instanceof Procedure method
                          ? method.parameterAnnotations(position).stream()
                          : Stream.empty()));
    }

    @Override
    public String type() {
      return Type.getType(descriptor).getClassName();
    }

    @Nullable Place place() {
      return value == null ? null : site.places.of(value, descriptor);
    }

    @Override
    public String toString() {
      return name.get();
    }
  }

  static boolean isSite(Node node) {
    return node.index() == 0
        ? node.procedure().owner().origin() != JavaClass.Origin.GENERATED
        : !node.procedure().isJvmStart()
            && (node.statement() instanceof Statement.Call
                || node.statement().accessedField() != null);
  }

  private boolean isNamed(String[] names, Predicate<MemberPattern> test) {
    for (String name : names) {
      if (test.test(shared.patterns().computeIfAbsent(name, MemberPattern::parse))) {
        return true;
      }
    }
    return false;
  }

  private static boolean names(MemberPattern pattern, @Nullable Member member) {
    return member != null && pattern.matches(member.owner(), member.name(), member.descriptor());
  }

  @Override
  public boolean isCallOf(String... methods) {
    return node.statement() instanceof Statement.Call call
        && isNamed(
            methods,
            pattern ->
                pattern.matches(call.owner(), call.name(), call.descriptor())
                    || ((pattern.member().equals(call.name()) || pattern.member().equals("*"))
                        && node.site().targets().stream()
                            .anyMatch(target -> names(pattern, target))));
  }

  @Override
  public boolean isStartOf(String... methods) {
    return node.index() == 0 && isNamed(methods, pattern -> names(pattern, node.procedure()));
  }

  @Override
  public boolean isReadOf(String... fields) {
    return node.statement() instanceof Statement.Assign
        && isNamed(fields, pattern -> names(pattern, node.statement().accessedField()));
  }

  @Override
  public boolean isWriteOf(String... fields) {
    return node.statement() instanceof Statement.FieldWrite
        && isNamed(fields, pattern -> names(pattern, node.statement().accessedField()));
  }

  @Override
  public String name() {
    Field field = node.statement().accessedField();
    return node.statement() instanceof Statement.Call call
        ? call.name()
        : field != null ? field.name() : node.procedure().name();
  }

  private Value absent() {
    return new Value(this, null, "V", -1, () -> "nothing");
  }

  private Value operand(dev.validpath.internal.core.ir.Operand operand, String type, int position) {
    return new Value(this, operand, type, position, () -> IrPrinter.value(node, operand));
  }

  private Value parameter(int position) {
    LocalVariable variable = node.procedure().code().parameters().get(position);
    return new Value(
        this,
        variable.asOperand(),
        DeclaredTypes.typeAssignedBy(node, variable),
        position - (node.procedure().isStatic() ? 0 : 1),
        () -> IrPrinter.parameter(node.procedure(), position));
  }

  @Override
  public Operand receiver() {
    Field field = node.statement().accessedField();
    if (node.statement() instanceof Statement.Call call && call.receiver() != null) {
      return operand(call.operands().get(0), Descriptors.ofClass(call.owner().name()), -1);
    } else if (field != null && !field.isStatic()) {
      return operand(
          node.statement().operands().get(0), Descriptors.ofClass(field.owner().name()), -1);
    }
    return node.index() == 0 && !node.procedure().isStatic() ? parameter(0) : absent();
  }

  @Override
  public Operand argument(int position) {
    List<Operand> all = arguments();
    return position >= 0 && position < all.size() ? all.get(position) : absent();
  }

  @Override
  public List<Operand> arguments() {
    if (node.statement() instanceof Statement.Call call) {
      List<String> types = Descriptors.parameters(call.descriptor());
      return IntStream.range(0, types.size())
          .<Operand>mapToObj(i -> operand(call.arguments().get(i), types.get(i), i))
          .toList();
    } else if (node.statement() instanceof Statement.FieldWrite write) {
      return List.of(operand(write.value(), write.field().descriptor(), -1));
    }
    return node.index() == 0
        ? IntStream.range(
                node.procedure().isStatic() ? 0 : 1, node.procedure().code().parameters().size())
            .<Operand>mapToObj(this::parameter)
            .toList()
        : List.of();
  }

  @Override
  public Operand result() {
    Field field = node.statement().accessedField();
    if (node.statement() instanceof Statement.Call call) {
      return call.isConstructor()
          ? new Value(
              this,
              call.receiver(),
              Descriptors.ofClass(call.owner().name()),
              -1,
              () -> "the new " + call.owner().simpleName())
          : new Value(
              this,
              call.target(),
              Descriptors.result(call.descriptor()),
              -1,
              () -> "the result of " + call.name() + "()");
    }
    return field != null && node.statement() instanceof Statement.Assign assign
        ? new Value(
            this, assign.target(), field.descriptor(), -1, () -> "field '" + field.name() + "'")
        : absent();
  }

  @Override
  public Optional<List<String>> trait(String name) {
    return Optional.ofNullable(node.site().effects().traits().get(Models.traitNamed(name)));
  }

  /** Its field, or its method and then those that this overrides. */
  private Stream<Member> members() {
    Field field = node.statement().accessedField();
    Procedure method =
        node.statement() instanceof Statement.Call call ? call.resolved() : node.procedure();
    if (field != null || method == null || method.isStatic() || method.isConstructor()) {
      return Stream.ofNullable(field != null ? field : method);
    }
    return method.declarations().stream()
        .map(Member.class::cast)
        .filter(each -> each == method || !each.is(Opcodes.ACC_PRIVATE));
  }

  @Override
  public Optional<Map<String, List<String>>> annotation(String name) {
    return named(
        name,
        Stream.concat(
            members().flatMap(member -> member.annotations().stream()),
            members().limit(1).flatMap(member -> member.owner().annotations().stream())));
  }

  private static Optional<Map<String, List<String>>> named(
      String name, Stream<Annotation> annotations) {
    return annotations
        .filter(
            each ->
                ("." + each.className().replace('$', '.')).endsWith("." + name.replace('$', '.')))
        .findFirst()
        .map(Annotation::elements);
  }

  @Override
  public Location location() {
    return SourceLocation.of(node);
  }

  @Override
  public String toString() {
    return location() + ": " + IrPrinter.statement(node);
  }
}
