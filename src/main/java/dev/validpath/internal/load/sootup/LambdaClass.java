package dev.validpath.internal.load.sootup;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.CodeBuilder;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;

/**
 * Makes up the class that the JVM would generate for a lambda or method reference: a field for each
 * captured value, and a method that forwards to the implementation. After that a lambda is an
 * ordinary object, and calling it an ordinary call.
 */
final class LambdaClass {
  private static final Map<String, String> BOXES =
      Map.of(
          "Z",
          "Boolean",
          "B",
          "Byte",
          "C",
          "Character",
          "S",
          "Short",
          "I",
          "Integer",
          "J",
          "Long",
          "F",
          "Float",
          "D",
          "Double");

  private final Hierarchy hierarchy;
  private final CodeBuilder creator;
  private final DynamicCall.Handle implementation;
  private final JavaClass type;
  private final List<Field> captured = new ArrayList<>();

  LambdaClass(Hierarchy hierarchy, CodeBuilder creator, DynamicCall call) {
    this.hierarchy = hierarchy;
    this.creator = creator;
    implementation = call.all(DynamicCall.Handle.class).get(0);
    List<String> interfaces =
        Stream.concat(
                Stream.of(Descriptors.result(call.descriptor())),
                call.all(DynamicCall.Literal.class).stream().map(DynamicCall.Literal::descriptor))
            .map(each -> requireNonNull(Descriptors.className(each)))
            .toList();
    type =
        new JavaClass(
            hierarchy,
            creator.procedure().owner().name()
                + "$$Lambda$"
                + Integer.toHexString(creator.procedure().signature().hashCode())
                + "$"
                + creator.nextLambda(),
            JavaClass.Origin.GENERATED,
            Opcodes.ACC_FINAL,
            JavaClass.OBJECT,
            interfaces);
    type.setHost(creator.procedure());
    for (String capture : Descriptors.parameters(call.descriptor())) {
      captured.add(
          type.declareField(
              "capture" + captured.size(),
              capture,
              Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC,
              null));
    }
    // The first signature is the interface's, the second the instantiated one, and the rest
    // bridges.
    List<DynamicCall.Signature> signatures = new ArrayList<>(call.all(DynamicCall.Signature.class));
    signatures.remove(1);
    signatures.forEach(
        each -> forward(type.declareMethod(call.name(), each.descriptor(), Opcodes.ACC_PUBLIC)));
  }

  /** Adds the statements that create the lambda, and returns the allocation. */
  Node create(LocalUse target, List<Operand> values) {
    creator.initialize(type);
    boolean overwritesCapture =
        values.stream().anyMatch(value -> creator.isSameSlot(value, target));
    LocalUse lambda = overwritesCapture ? creator.local(creator.newSlot()) : target;
    Node allocation = creator.add(new Statement.Assign(lambda, new Expression.New(type)));
    for (int i = 0; i < values.size(); i++) {
      creator.add(
          new Statement.FieldWrite(
              (LocalUse) creator.again(lambda), captured.get(i), values.get(i)));
    }
    creator.add(new Statement.Publish((LocalUse) creator.again(lambda), type));
    if (overwritesCapture) {
      creator.add(new Statement.Assign(target, creator.again(lambda)));
    }
    return allocation;
  }

  private void forward(Procedure method) {
    CodeBuilder body = new CodeBuilder(method, creator.line());
    int kind = implementation.kind();
    boolean constructs = kind == Opcodes.H_NEWINVOKESPECIAL;
    if ((constructs || kind == Opcodes.H_INVOKESTATIC)
        && implementation.owner() != creator.procedure().owner()) {
      body.initialize(implementation.owner());
    }
    List<String> wanted = new ArrayList<>(Descriptors.parameters(implementation.descriptor()));
    if (!constructs && kind != Opcodes.H_INVOKESTATIC) {
      wanted.add(0, Descriptors.OBJECT);
    }
    List<Operand> operands = new ArrayList<>();
    for (Field field : captured) {
      operands.add(
          adapt(
              body,
              body.compute(new Expression.FieldRead(body.local(0), field)),
              field.descriptor(),
              wanted.get(operands.size())));
    }
    List<String> given = Descriptors.parameters(method.descriptor());
    for (int i = 0; i < given.size(); i++) {
      operands.add(adapt(body, body.local(i + 1), given.get(i), wanted.get(operands.size())));
    }
    String produced =
        constructs ? Descriptors.OBJECT : Descriptors.result(implementation.descriptor());
    int result = body.newSlot();
    if (constructs) {
      body.add(
          new Statement.Assign(body.local(result), new Expression.New(implementation.owner())));
      operands.add(0, body.local(result));
    }
    Statement.Dispatch dispatch =
        switch (kind) {
          case Opcodes.H_INVOKESTATIC -> Statement.Dispatch.STATIC;
          case Opcodes.H_INVOKEVIRTUAL, Opcodes.H_INVOKEINTERFACE -> Statement.Dispatch.VIRTUAL;
          default -> Statement.Dispatch.SPECIAL;
        };
    body.add(
        new Statement.Call(
            constructs || produced.equals("V") ? null : body.local(result),
            dispatch,
            implementation.owner(),
            implementation.name(),
            implementation.descriptor(),
            List.copyOf(operands)));
    String promised = Descriptors.result(method.descriptor());
    Operand value =
        promised.equals("V")
            ? null
            : produced.equals("V")
                ? Constant.NULL
                : adapt(body, body.local(result), produced, promised);
    body.add(new Statement.Return(value));
    body.build();
  }

  /** Boxes, unboxes, widens or casts, as the generated class would. */
  private LocalUse adapt(CodeBuilder body, LocalUse value, String from, String to) {
    if (from.equals(to) || (!BOXES.containsKey(from) && to.equals(Descriptors.OBJECT))) {
      return value;
    }
    if (BOXES.containsKey(from) == BOXES.containsKey(to)) {
      return body.compute(new Expression.Cast(value, to));
    }
    boolean boxing = BOXES.containsKey(from);
    JavaClass box = hierarchy.get("java.lang." + BOXES.get(boxing ? from : to));
    int result = body.newSlot();
    body.add(
        boxing
            ? new Statement.Call(
                body.local(result),
                Statement.Dispatch.STATIC,
                box,
                "valueOf",
                "(" + from + ")" + Descriptors.ofClass(box.name()),
                List.of(value))
            : new Statement.Call(
                body.local(result),
                Statement.Dispatch.VIRTUAL,
                box,
                Descriptors.simpleName(to) + "Value",
                "()" + to,
                List.of(value)));
    return body.local(result);
  }
}
