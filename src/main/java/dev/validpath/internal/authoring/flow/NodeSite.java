package dev.validpath.internal.authoring.flow;

import dev.validpath.check.Location;
import dev.validpath.flow.Operand;
import dev.validpath.flow.Site;
import dev.validpath.internal.authoring.regions.Place;
import dev.validpath.internal.core.ir.DeclaredTypes;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Member;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.Models;
import dev.validpath.internal.core.location.SourceLocation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * A node as an author's analysis sees it.
 *
 * @param patterns those that have been parsed so far
 */
record NodeSite(Node node, Places places, Map<String, MemberPattern> patterns) implements Site {
  /**
   * An operand of a site.
   *
   * @param value null if the site has no such operand, or drops its result
   */
  record Value(NodeSite site, @Nullable LocalUse value, String descriptor, Supplier<String> name)
      implements Operand {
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
      if (test.test(patterns.computeIfAbsent(name, MemberPattern::parse))) {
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
    return new Value(this, null, "V", () -> "nothing");
  }

  private Value operand(dev.validpath.internal.core.ir.Operand operand, String type) {
    return new Value(
        this,
        operand instanceof LocalUse local ? local : null,
        type,
        () -> IrPrinter.value(node, operand));
  }

  private Value parameter(int position) {
    LocalVariable variable = node.procedure().code().parameters().get(position);
    return new Value(
        this,
        variable.asOperand(),
        DeclaredTypes.typeAssignedBy(node, variable),
        () -> IrPrinter.parameter(node.procedure(), position));
  }

  @Override
  public Operand receiver() {
    Field field = node.statement().accessedField();
    if (node.statement() instanceof Statement.Call call && call.receiver() != null) {
      return operand(call.operands().get(0), Descriptors.ofClass(call.owner().name()));
    } else if (field != null && !field.isStatic()) {
      return operand(node.statement().operands().get(0), Descriptors.ofClass(field.owner().name()));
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
          .<Operand>mapToObj(i -> operand(call.arguments().get(i), types.get(i)))
          .toList();
    } else if (node.statement() instanceof Statement.FieldWrite write) {
      return List.of(operand(write.value(), write.field().descriptor()));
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
          ? receiver()
          : new Value(
              this,
              call.target(),
              Descriptors.result(call.descriptor()),
              () -> "the result of " + call.name() + "()");
    }
    return field != null && node.statement() instanceof Statement.Assign assign
        ? new Value(this, assign.target(), field.descriptor(), () -> "field '" + field.name() + "'")
        : absent();
  }

  @Override
  public Optional<List<String>> trait(String name) {
    return Optional.ofNullable(node.site().effects().traits().get(Models.traitNamed(name)));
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
