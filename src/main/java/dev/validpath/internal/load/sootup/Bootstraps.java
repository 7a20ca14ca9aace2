package dev.validpath.internal.load.sootup;

import dev.validpath.internal.core.ir.CodeBuilder;
import dev.validpath.internal.core.ir.Comparison;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;

/** Spells out what an {@code invokedynamic} does, in ordinary statements. */
public final class Bootstraps {
  private static final String LAMBDAS = "java.lang.invoke.LambdaMetafactory.";
  private static final String RECORDS = "java.lang.runtime.ObjectMethods.";
  private static final String SWITCHES = "java.lang.runtime.SwitchBootstraps.";
  private static final String CONCATENATION =
      "java.lang.invoke.StringConcatFactory.makeConcatWithConstants";
  private static final char ARGUMENT_TAG = '\u0001';
  private static final char CONSTANT_TAG = '\u0002';

  private final Hierarchy hierarchy;
  private final CodeBuilder builder;

  public Bootstraps(Hierarchy hierarchy, CodeBuilder builder) {
    this.hierarchy = hierarchy;
    this.builder = builder;
  }

  /** Adds the statements, and returns the one that stands for the instruction. */
  public Node add(@Nullable LocalUse target, DynamicCall call, List<Operand> operands) {
    int first = builder.size();
    List<String> types = new ArrayList<>(Descriptors.parameters(call.descriptor()));
    if (call.bootstrap().startsWith(LAMBDAS) && target != null) {
      return new LambdaClass(hierarchy, builder, call).create(target, operands);
    } else if (call.bootstrap().startsWith(RECORDS)) {
      recordMethod(target, call, operands);
    } else if (call.bootstrap().startsWith(SWITCHES) && target != null) {
      patternSwitch(target, call, operands);
    } else if (call.bootstrap().equals(CONCATENATION)) {
      concatenate(target, call, operands, types);
    } else {
      int dot = call.bootstrap().lastIndexOf('.');
      hierarchy.get(call.bootstrap().substring(0, dot)).methods().stream()
          .filter(method -> method.name().equals(call.bootstrap().substring(dot + 1)))
          .forEach(builder::exposeByHandle);
      call.all(DynamicCall.Handle.class)
          .forEach(handle -> handle.members().forEach(builder::exposeByHandle));
      callBootstrap(target, call, operands, types);
    }
    return builder.get(first);
  }

  /** Adds the call of unknown code in which the JVM runs a dynamic constant's bootstrap method. */
  public void resolveConstant(ConstantDynamic constant) {
    exposeHandlesIn(constant);
    builder.add(
        new Statement.Call(
            null,
            Statement.Dispatch.STATIC,
            hierarchy.get("java.lang.invoke.ConstantBootstraps"),
            "invoke",
            "()V",
            List.of()));
  }

  private void exposeHandlesIn(Object constant) {
    if (constant instanceof Handle handle) {
      new DynamicCall.Handle(
              handle.getTag(),
              hierarchy.get(handle.getOwner().replace('/', '.')),
              handle.getName(),
              handle.getDesc())
          .members()
          .forEach(builder::exposeByHandle);
    } else if (constant instanceof ConstantDynamic dynamic) {
      exposeHandlesIn(dynamic.getBootstrapMethod());
      for (int i = 0; i < dynamic.getBootstrapMethodArgumentCount(); i++) {
        exposeHandlesIn(dynamic.getBootstrapMethodArgument(i));
      }
    }
  }

  /** A call of the bootstrap method itself stands for the site, so that models can describe it. */
  private Node callBootstrap(
      @Nullable LocalUse target, DynamicCall call, List<Operand> operands, List<String> types) {
    int dot = call.bootstrap().lastIndexOf('.');
    String descriptor = "(" + String.join("", types) + ")" + Descriptors.result(call.descriptor());
    String name =
        call.bootstrap().startsWith(RECORDS) ? call.name() : call.bootstrap().substring(dot + 1);
    return builder.add(
        new Statement.Call(
            target,
            Statement.Dispatch.STATIC,
            hierarchy.get(call.bootstrap().substring(0, dot)),
            name,
            descriptor,
            operands));
  }

  /** Passes the recipe's literal parts as arguments too, in their places. */
  private void concatenate(
      @Nullable LocalUse target, DynamicCall call, List<Operand> operands, List<String> types) {
    Iterator<DynamicCall.Text> texts = call.all(DynamicCall.Text.class).iterator();
    String recipe = texts.next().value();
    List<Operand> parts = new ArrayList<>(operands);
    int position = 0;
    int start = 0;
    for (int end = 0; end <= recipe.length(); end++) {
      char tag = end < recipe.length() ? recipe.charAt(end) : ARGUMENT_TAG;
      if (tag == ARGUMENT_TAG || tag == CONSTANT_TAG) {
        String literal =
            recipe.substring(start, end) + (tag == CONSTANT_TAG ? texts.next().value() : "");
        if (!literal.isEmpty()) {
          types.add(position, "Ljava/lang/String;");
          parts.add(position++, Constant.string(literal));
        }
        position += tag == ARGUMENT_TAG ? 1 : 0;
        start = end + 1;
      }
    }
    callBootstrap(target, call, List.copyOf(parts), types);
  }

  /** A record's {@code toString}, {@code hashCode} or {@code equals} reads every component. */
  private void recordMethod(@Nullable LocalUse target, DynamicCall call, List<Operand> operands) {
    List<Operand> components = new ArrayList<>();
    List<String> types = new ArrayList<>();
    for (DynamicCall.Handle getter : call.all(DynamicCall.Handle.class)) {
      Field field = getter.owner().resolveField(getter.name(), getter.descriptor(), false);
      components.add(
          builder.compute(
              new Expression.FieldRead((LocalUse) builder.again(operands.get(0)), field)));
      types.add(getter.descriptor());
    }
    callBootstrap(target, call, List.copyOf(components), types);
  }

  /** A pattern switch selects -1 for null, and another case for anything else. */
  private void patternSwitch(LocalUse target, DynamicCall call, List<Operand> operands) {
    Node test =
        builder.add(
            new Statement.Branch(
                Comparison.NOT_EQUAL, builder.again(operands.get(0)), Constant.NULL));
    Node onNull =
        builder.add(
            new Statement.Assign(
                (LocalUse) builder.again(target), Constant.integral(ValueKind.INT, -1)));
    List<String> types =
        call.all(DynamicCall.Literal.class).stream().map(DynamicCall.Literal::descriptor).toList();
    boolean byTypeAlone =
        types.size() == call.arguments().size()
            && types.stream().allMatch(type -> type.length() > 1);
    Node otherwise =
        callBootstrap(
            byTypeAlone ? null : target, call, operands, Descriptors.parameters(call.descriptor()));
    test.setNext(onNull, otherwise);
    List<Node> choices = new ArrayList<>(List.of(onNull));
    if (byTypeAlone) {
      choices.addAll(pickArm(target, types, operands.get(0), operands.get(1)));
    }
    Node end = builder.add(Statement.Skip.INSTANCE);
    choices.forEach(choice -> choice.setNext(end));
  }

  /**
   * Adds the tests for the first label that fits, from the one at which a failed guard restarts the
   * switch. Returns the nodes that choose.
   */
  private List<Node> pickArm(LocalUse target, List<String> types, Operand value, Operand restart) {
    List<Node> choices = new ArrayList<>();
    List<Node> passing = List.of();
    for (int arm = 0; arm <= types.size(); arm++) {
      int first = builder.size();
      Constant number = Constant.integral(ValueKind.INT, arm);
      List<Node> tests = new ArrayList<>();
      if (arm < types.size()) {
        tests.add(
            builder.add(new Statement.Branch(Comparison.GREATER, builder.again(restart), number)));
        LocalUse fits =
            builder.compute(new Expression.InstanceOf(builder.again(value), types.get(arm)));
        tests.add(
            builder.add(
                new Statement.Branch(Comparison.EQUAL, fits, Constant.zero(ValueKind.INT))));
      }
      choices.add(builder.add(new Statement.Assign((LocalUse) builder.again(target), number)));
      passing.forEach(test -> test.setNext(test.next()[0], builder.get(first)));
      passing = tests;
    }
    return choices;
  }
}
