package dev.validpath.internal.load.sootup;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import dev.validpath.check.InputException;
import dev.validpath.internal.core.ir.Annotation;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.load.options.ClassSource;
import dev.validpath.internal.load.options.Omissions;
import dev.validpath.internal.load.options.Translation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import sootup.callgraph.CallGraph;
import sootup.core.jimple.common.constant.BooleanConstant;
import sootup.core.jimple.common.constant.EnumConstant;
import sootup.core.jimple.common.constant.StringConstant;
import sootup.core.jimple.common.ref.JStaticFieldRef;
import sootup.core.jimple.common.stmt.JAssignStmt;
import sootup.core.jimple.common.stmt.Stmt;
import sootup.core.model.SootClass;
import sootup.core.model.SootField;
import sootup.core.model.SootMethod;
import sootup.core.signatures.MethodSignature;
import sootup.core.types.ClassType;
import sootup.core.views.View;
import sootup.java.bytecode.frontend.conversion.AsmMethodSource;
import sootup.java.core.AnnotationUsage;
import sootup.java.core.JavaSootClass;
import sootup.java.core.JavaSootField;
import sootup.java.core.JavaSootMethod;

/** The classes of a user's SootUp view, with the bodies that the view built. */
public final class ViewClasses implements ClassSource {
  private final Hierarchy hierarchy = new Hierarchy(this::find);
  private final PlatformClasses platform = new PlatformClasses();
  private final List<JavaClass> application = new ArrayList<>();
  private final Map<JavaClass, SootClass> untranslated = new ConcurrentHashMap<>();
  private final Map<Procedure, SootMethod> originals = new ConcurrentHashMap<>();
  private final Map<Procedure, Map<Stmt, List<MethodSignature>>> callsFrom = new HashMap<>();
  private final View view;
  private final @Nullable CallGraph callGraph;
  private final Omissions omissions;

  public ViewClasses(View view, @Nullable CallGraph callGraph, Omissions omissions) {
    this.view = view;
    this.callGraph = callGraph;
    this.omissions = omissions;
    for (SootClass source : view.getClasses().filter(SootClass::isApplicationClass).toList()) {
      JavaClass type = read(source, JavaClass.Origin.APPLICATION);
      if (hierarchy.add(type)) {
        application.add(type);
      }
    }
    if (application.isEmpty()) {
      throw new InputException("the view has no application classes");
    }
  }

  private @Nullable JavaClass find(Hierarchy owner, String name) {
    JavaClass known = platform.find(owner, name);
    return known != null
        ? known
        : view.getClass(view.getIdentifierFactory().getClassType(name))
            .map(source -> read(source, JavaClass.Origin.LIBRARY))
            .orElse(null);
  }

  private JavaClass read(SootClass source, JavaClass.Origin origin) {
    JavaClass type =
        SootClassHeaders.read(hierarchy, source, origin, field -> isAssigned(source, field));
    untranslated.put(type, source);
    // SootUp drops the annotations of parameters, and does not say where in a type the others
    // stand.
    Path file = source.getClassSource().getSourcePath();
    if (file != null && file.toString().endsWith(".class") && Files.isRegularFile(file)) {
      try {
        ClassHeaders.annotate(type, new ClassReader(Files.readAllBytes(file)));
        return type;
      } catch (IOException e) {
        omissions.add(file.toString(), "unreadable class file", e);
      }
    }
    for (SootMethod method : source.getMethods()) {
      if (method instanceof JavaSootMethod annotated) {
        Procedure procedure =
            requireNonNull(type.declaredMethod(SootClassHeaders.signature(method)));
        annotate(procedure::annotate, annotated.getAnnotations());
        procedure.declareExceptions(
            method.getExceptionSignatures().stream()
                .map(ClassType::getFullyQualifiedName)
                .toList());
      }
    }
    for (Field field : type.fields()) {
      if (source.getField(field.name()).orElse(null) instanceof JavaSootField annotated) {
        annotate(field::annotate, annotated.getAnnotations());
      }
    }
    if (source instanceof JavaSootClass annotated) {
      annotate(type::annotate, annotated.getAnnotations());
    }
    return type;
  }

  private static void annotate(Consumer<Annotation> target, Iterable<AnnotationUsage> annotations) {
    annotations.forEach(
        each ->
            target.accept(
                Annotation.of(
                    JimpleTypes.descriptor(each.getAnnotation()),
                    Maps.transformValues(each.getValues(), ViewClasses::textsOf))));
  }

  private static List<String> textsOf(Object value) {
    return (value instanceof List<?> several ? several : List.of(value))
        .stream().map(ViewClasses::textOf).toList();
  }

  private static String textOf(Object value) {
    if (value instanceof EnumConstant constant) {
      return constant.getValue();
    }
    return value instanceof BooleanConstant flag
        ? String.valueOf(flag.equals(BooleanConstant.getTrue()))
        : value instanceof StringConstant text ? text.getValue() : value.toString();
  }

  private static boolean isAssigned(SootClass source, SootField field) {
    return source.getMethods().stream()
        .filter(method -> method.getName().equals(JavaClass.INITIALIZER))
        .flatMap(method -> method.getBody().getStmts().stream())
        .anyMatch(
            statement ->
                statement instanceof JAssignStmt assign
                    && assign.getLeftOp() instanceof JStaticFieldRef written
                    && written.getFieldSignature().equals(field.getSignature()));
  }

  @Override
  public Hierarchy hierarchy() {
    return hierarchy;
  }

  @Override
  public List<JavaClass> applicationClasses() {
    return application;
  }

  @Override
  public void translate(JavaClass type) {
    SootClass source = untranslated.remove(type);
    for (SootMethod method : source == null ? Set.<SootMethod>of() : source.getMethods()) {
      Procedure procedure = requireNonNull(type.declaredMethod(SootClassHeaders.signature(method)));
      try {
        if (method.isConcrete()) {
          JimpleDecoder.decode(
              hierarchy,
              procedure,
              method.getBody(),
              new PlainNotes(method.getBody()),
              Translation.WITH_JIMPLE);
          originals.put(procedure, method);
          String doubt = doubtAbout(requireNonNull(source), method, procedure.code());
          if (doubt != null) {
            omissions.addUnreliable(
                type.origin() == JavaClass.Origin.APPLICATION
                    ? "the view's application classes"
                    : "the view's library classes",
                doubt);
          }
        }
      } catch (RuntimeException | AssertionError | StackOverflowError e) {
        omissions.add(procedure.toString(), "cannot be translated", e);
      }
    }
  }

  private static @Nullable String doubtAbout(SootClass source, SootMethod method, Code code) {
    if (method.getBodySource() instanceof AsmMethodSource) {
      return "SootUp's own bodies can be wrong, as for f(x, c ? a : x); build the view on ValidPath.inputLocation";
    }
    return String.valueOf(source.getClassSource().getSourcePath()).matches("(?i).*\\.(apk|dex)")
            || code.nodes().stream().anyMatch(ViewClasses::takesNumberForReference)
        ? "a body may have 0 in place of null, as SootUp's of an APK do, so nulls are missed; analyse class files"
        : null;
  }

  private static boolean takesNumberForReference(Node node) {
    Statement statement = node.statement();
    List<ValueKind> wanted = List.of();
    if (statement instanceof Statement.Call call) {
      wanted = Descriptors.parameters(call.descriptor()).stream().map(ValueKind::of).toList();
    } else if (statement instanceof Statement.FieldWrite write) {
      wanted = List.of(write.field().kind());
    } else if (statement instanceof Statement.Return result && result.value() != null) {
      wanted = List.of(ValueKind.of(Descriptors.result(node.procedure().descriptor())));
    } else if (statement instanceof Statement.Branch branch) {
      wanted = List.of(branch.left().kind());
    } else if (statement instanceof Statement.Assign assign && assign.copied() != null) {
      wanted = List.of(assign.target().kind());
    }
    List<Operand> given =
        statement
            .operands()
            .subList(statement.operands().size() - wanted.size(), statement.operands().size());
    return (statement.dereferenced() instanceof LocalUse base && base.kind() == ValueKind.INT)
        || Streams.zip(
                wanted.stream(),
                given.stream(),
                (kind, operand) -> kind == ValueKind.REFERENCE && operand.kind() == ValueKind.INT)
            .anyMatch(Boolean::booleanValue);
  }

  /** The view's method, or null for one that is made up here. */
  public @Nullable SootMethod original(Procedure procedure) {
    return originals.get(procedure);
  }

  @Override
  public List<Procedure> givenEntries() {
    return callGraph == null
        ? List.of()
        : callGraph.getEntryMethods().stream()
            .flatMap(method -> Stream.ofNullable(resolve(method)))
            .toList();
  }

  private @Nullable Procedure resolve(MethodSignature method) {
    return hierarchy
        .get(method.getDeclClassType().getFullyQualifiedName())
        .resolveMethod(method.getName() + JimpleTypes.descriptor(method));
  }

  @Override
  public List<Procedure> givenTargets(Node call) {
    if (callGraph == null || !(call.source() instanceof Stmt statement)) {
      return List.of();
    }
    return callsFrom
        .computeIfAbsent(call.procedure(), this::callsFrom)
        .getOrDefault(statement, List.of())
        .stream()
        .map(this::resolve)
        .filter(Objects::nonNull)
        .filter(
            target ->
                target.name().equals(((Statement.Call) call.statement()).name())
                    && !target.isAbstract())
        .distinct()
        .sorted(Comparator.comparing(Procedure::toString))
        .toList();
  }

  private Map<Stmt, List<MethodSignature>> callsFrom(Procedure caller) {
    IdentityHashMap<Stmt, List<MethodSignature>> calls = new IdentityHashMap<>();
    MethodSignature signature = requireNonNull(originals.get(caller)).getSignature();
    if (requireNonNull(callGraph).containsMethod(signature)) {
      callGraph
          .callsFrom(signature)
          .forEach(
              call ->
                  calls
                      .computeIfAbsent(call.invokableStmt(), unused -> new ArrayList<>())
                      .add(call.targetMethodSignature()));
    }
    return calls;
  }

  @Override
  public boolean isInGivenGraph(Procedure method) {
    SootMethod original = originals.get(method);
    return callGraph == null
        || (original != null && callGraph.containsMethod(original.getSignature()));
  }
}
