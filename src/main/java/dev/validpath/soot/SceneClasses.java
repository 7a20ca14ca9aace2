package dev.validpath.soot;

import com.google.common.collect.BiMap;
import com.google.common.collect.HashBiMap;
import com.google.common.collect.Streams;
import dev.validpath.internal.core.ir.Annotation;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.load.options.ClassSource;
import dev.validpath.internal.load.options.Omissions;
import dev.validpath.internal.load.sootup.PlatformClasses;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import soot.Kind;
import soot.Scene;
import soot.SootClass;
import soot.SootField;
import soot.SootMethod;
import soot.Unit;
import soot.jimple.toolkits.callgraph.CallGraph;
import soot.jimple.toolkits.callgraph.Edge;
import soot.tagkit.AnnotationArrayElem;
import soot.tagkit.AnnotationBooleanElem;
import soot.tagkit.AnnotationElem;
import soot.tagkit.AnnotationEnumElem;
import soot.tagkit.AnnotationIntElem;
import soot.tagkit.AnnotationStringElem;
import soot.tagkit.AnnotationTag;
import soot.tagkit.ConstantValueTag;
import soot.tagkit.EnclosingMethodTag;
import soot.tagkit.Host;
import soot.tagkit.SourceFileTag;
import soot.tagkit.Tag;
import soot.tagkit.VisibilityAnnotationTag;
import soot.tagkit.VisibilityParameterAnnotationTag;

/** The classes of Soot's Scene. The JDK's are taken from the running JVM, as for any input. */
final class SceneClasses implements ClassSource {

  private final Hierarchy hierarchy = new Hierarchy(this::find);
  private final PlatformClasses platform = new PlatformClasses();
  private final List<JavaClass> application = new ArrayList<>();
  private final Map<JavaClass, Map<Procedure, SootMethod>> untranslated = new ConcurrentHashMap<>();
  private final BiMap<Procedure, SootMethod> originals = HashBiMap.create();
  private final Scene scene;
  private final Omissions omissions;
  private final List<SootMethod> entries;
  private final @Nullable CallGraph callGraph;

  SceneClasses(
      Scene scene, List<SootMethod> entries, @Nullable CallGraph callGraph, Omissions omissions) {
    this.entries = entries;
    this.callGraph = callGraph;
    this.scene = scene;
    this.omissions = omissions;
    // Building a body can add a class for a lambda, so the classes are copied first.
    for (SootClass source : List.copyOf(scene.getApplicationClasses())) {
      if (SootLambdas.isLambdaClass(source)) {
        continue;
      }
      List.copyOf(source.getMethods()).forEach(this::buildBody);
      JavaClass type = read(source, JavaClass.Origin.APPLICATION);
      if (hierarchy.add(type)) {
        application.add(type);
      }
    }
  }

  private void buildBody(SootMethod method) {
    try {
      if (method.isConcrete() && method.getDeclaringClass().resolvingLevel() >= SootClass.BODIES) {
        method.retrieveActiveBody();
      }
    } catch (RuntimeException e) {
      omissions.add(
          method.getDeclaringClass().getName() + "." + method.getName(), "Soot has no body", e);
    }
  }

  private @Nullable JavaClass find(Hierarchy owner, String name) {
    JavaClass known = platform.find(owner, name);
    if (known != null || !scene.containsClass(name)) {
      return known;
    }
    SootClass source = scene.getSootClass(name);
    return source.isPhantom() || source.resolvingLevel() < SootClass.SIGNATURES
        ? null
        : read(source, JavaClass.Origin.LIBRARY);
  }

  private JavaClass read(SootClass source, JavaClass.Origin origin) {
    JavaClass type =
        new JavaClass(
            hierarchy,
            source.getName(),
            origin,
            source.getModifiers(),
            source.hasSuperclass() ? source.getSuperclass().getName() : JavaClass.OBJECT,
            source.getInterfaces().stream().map(SootClass::getName).toList());
    if (source.getTag(SourceFileTag.NAME) instanceof SourceFileTag file) {
      type.setSourceFile(file.getSourceFile());
    }

    forEachAnnotation(source, type::annotate);
    if (source.getTag(EnclosingMethodTag.NAME) instanceof EnclosingMethodTag around
        && around.getEnclosingMethod() != null) {
      type.setEnclosingMethod(
          around.getEnclosingClass().replace('/', '.'),
          around.getEnclosingMethod() + around.getEnclosingMethodSig());
    }
    for (SootField field : source.getFields()) {
      if (!field.isPhantom()) {
        forEachAnnotation(
            field,
            type.declareField(
                    field.getName(),
                    SceneValues.descriptor(field.getType()),
                    field.getModifiers(),
                    field.isStatic() ? constantOf(field) : null)
                ::annotate);
      }
    }
    Map<Procedure, SootMethod> methods = new LinkedHashMap<>();

    for (SootMethod method : source.getMethods()) {
      if (!method.isPhantom()) {
        // Soot makes a lambda's body public, which would make it an entry.
        boolean isLambda = method.getName().startsWith("lambda$");
        int access =
            isLambda
                ? (method.getModifiers() & ~Opcodes.ACC_PUBLIC)
                    | Opcodes.ACC_PRIVATE
                    | Opcodes.ACC_SYNTHETIC
                : method.getModifiers();
        Procedure procedure =
            type.declareMethod(
                method.getName(),
                SceneValues.descriptor(method.getParameterTypes(), method.getReturnType()),
                access);
        forEachAnnotation(method, procedure::annotate);
        annotateParameters(method, procedure);
        procedure.declareExceptions(
            method.getExceptions().stream().map(SootClass::getName).toList());

        methods.put(procedure, method);
      }
    }
    untranslated.put(type, methods);
    originals.putAll(methods);
    return type;
  }

  private static @Nullable Constant constantOf(SootField field) {
    return field.getTags().stream()
        .filter(ConstantValueTag.class::isInstance)
        .map(tag -> SceneValues.constant(((ConstantValueTag) tag).getConstant()))
        .findFirst()
        .orElse(null);
  }

  private static void forEachAnnotation(Host host, Consumer<Annotation> action) {
    host.getTags().forEach(tag -> forEachAnnotation(tag, action));
  }

  private static void forEachAnnotation(@Nullable Tag tag, Consumer<Annotation> action) {
    if (tag instanceof VisibilityAnnotationTag group && group.hasAnnotations()) {
      group.getAnnotations().forEach(annotation -> action.accept(read(annotation)));
    }
  }

  private static Annotation read(AnnotationTag annotation) {
    Map<String, List<String>> elements = new HashMap<>();
    annotation.getElems().forEach(each -> elements.put(each.getName(), textsOf(each)));
    return Annotation.of(annotation.getType(), elements);
  }

  private static List<String> textsOf(AnnotationElem element) {
    if (element instanceof AnnotationArrayElem array) {
      return array.getValues().stream().flatMap(each -> textsOf(each).stream()).toList();
    } else if (element instanceof AnnotationStringElem text) {
      return List.of(text.getValue());
    } else if (element instanceof AnnotationEnumElem constant) {
      return List.of(constant.getConstantName());
    } else if (element instanceof AnnotationBooleanElem flag) {
      return List.of(String.valueOf(flag.getValue()));
    }
    return element instanceof AnnotationIntElem flag && flag.getKind() == 'Z'
        ? List.of(String.valueOf(flag.getValue() != 0))
        : List.of();
  }

  private static void annotateParameters(SootMethod method, Procedure procedure) {
    for (Tag tag : method.getTags()) {
      if (tag instanceof VisibilityParameterAnnotationTag all
          && all.getVisibilityAnnotations() != null
          && all.getVisibilityAnnotations().size() == method.getParameterCount()) {
        IntStream.range(0, method.getParameterCount())
            .forEach(
                index ->
                    forEachAnnotation(
                        all.getVisibilityAnnotations().get(index),
                        name -> procedure.annotateParameter(index, name)));
      }
    }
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
    Objects.requireNonNullElse(untranslated.remove(type), Map.<Procedure, SootMethod>of())
        .forEach(
            (procedure, method) -> {
              buildBody(method);
              try {
                if (method.hasActiveBody()) {
                  new SceneBody(hierarchy, procedure, method.getActiveBody()).decode();
                }
              } catch (RuntimeException e) {
                omissions.add(procedure.toString(), "cannot be translated", e);
              }
            });
  }

  /** Soot's method for each procedure of a class that has been read from the Scene. */
  BiMap<Procedure, SootMethod> originals() {
    return originals;
  }

  @Override
  public List<Procedure> givenEntries() {
    return entries.stream()
        .flatMap(method -> Stream.ofNullable(originals.inverse().get(method)))
        .toList();
  }

  @Override
  public boolean isInGivenGraph(Procedure method) {
    SootMethod original = originals.get(method);
    return callGraph == null
        || (original != null
            && (entries.contains(original) || callGraph.edgesInto(original).hasNext()));
  }

  @Override
  public List<Procedure> givenTargets(Node call) {
    if (callGraph == null || !(call.source() instanceof Unit unit)) {
      return List.of();
    }
    return Streams.stream(callGraph.edgesOutOf(unit))
        .filter(edge -> edge.kind() == Kind.VIRTUAL || edge.kind() == Kind.INTERFACE)
        .map(Edge::tgt)
        .filter(target -> !SootLambdas.isLambdaClass(target.getDeclaringClass()))
        .flatMap(
            target ->
                Stream.ofNullable(
                    hierarchy
                        .get(target.getDeclaringClass().getName())
                        .resolveMethod(
                            target.getName()
                                + SceneValues.descriptor(
                                    target.getParameterTypes(), target.getReturnType()))))
        .filter(target -> !target.isAbstract())
        .distinct()
        .sorted(Comparator.comparing(Procedure::toString))
        .toList();
  }
}
