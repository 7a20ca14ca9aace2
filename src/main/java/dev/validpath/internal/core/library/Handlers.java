package dev.validpath.internal.core.library;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Annotation;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.library.Handler.Input;
import dev.validpath.internal.core.library.Handler.Part;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Finds the {@link Handler}s of a program, by the annotations in {@code annotations.txt}. */
public final class Handlers {
  /** A library may have a servlet or two. An application has a handler for every few classes. */
  private static final int MAX_METHODS_FOR_A_HANDLER = 400;

  private static final Pattern LISTENER_METHOD = Pattern.compile("(on|handle).*(Message|Text)");
  private static final Set<String> SERVING = Annotations.NAMES.get("serving");
  private static final Set<String> MAPPING = Annotations.NAMES.get("mapping");
  private static final Set<String> LOCATING = Annotations.NAMES.get("locating");
  private static final Set<String> CONTROLLING = Annotations.NAMES.get("controlling");
  private static final Set<String> LISTENING = Annotations.NAMES.get("listening");
  private static final Set<String> DESCRIBING = Annotations.NAMES.get("describing");
  private static final Set<String> VALIDATING = Annotations.NAMES.get("validating");

  private static final Map<String, Part> PARTS =
      Stream.of(Part.values())
          .flatMap(
              part ->
                  Annotations.NAMES.get("in-" + Model.spelling(part)).stream()
                      .map(name -> Map.entry(name, part)))
          .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

  /** The types for which the program has its own {@code HandlerMethodArgumentResolver}. */
  private final Set<String> resolved;

  private Handlers(List<Procedure> methods) {
    resolved =
        methods.stream()
            .filter(method -> method.name().equals("supportsParameter"))
            .flatMap(method -> method.code().nodes().stream())
            .flatMap(node -> node.statement().operands().stream())
            .flatMap(
                operand ->
                    operand instanceof Constant constant && constant.sort() == Constant.Sort.CLASS
                        ? Stream.ofNullable(constant.text())
                        : Stream.empty())
            .collect(Collectors.toSet());
  }

  public static Map<Procedure, Handler> among(List<Procedure> methods) {
    Handlers handlers = new Handlers(methods);
    Map<Procedure, Handler> found = new LinkedHashMap<>();
    methods.stream()
        .flatMap(method -> Stream.ofNullable(handlers.of(method)))
        .forEach(handler -> found.put(handler.method(), handler));
    return found;
  }

  static boolean namesPart(Annotation annotation) {
    return PARTS.containsKey(annotation.name());
  }

  /**
   * Whether outside input is what mostly drives a program with these methods, whose code need not
   * be read.
   */
  public static boolean drive(List<Procedure> methods) {
    return methods.stream().filter(Handlers::serves).count() * MAX_METHODS_FOR_A_HANDLER
        > methods.size();
  }

  /** Whether it is a handler of requests or messages. */
  public static boolean serves(Procedure method) {
    return !method.isStatic()
        && !method.isConstructor()
        && !method.is(Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC)
        && (isRouted(method) || listens(method) || isOfServlet(method));
  }

  private static boolean isRouted(Procedure method) {
    return isMapped(method) || inherits(method, SERVING);
  }

  /** A client's fallback implements an interface with mappings too. */
  private static boolean isMapped(Procedure method) {
    return Annotations.has(method.annotations(), MAPPING)
        || (Annotations.has(method.owner().annotations(), CONTROLLING)
            && inherits(method, MAPPING));
  }

  private static boolean listens(Procedure method) {
    return inherits(method, LISTENING)
        || (LISTENER_METHOD.matcher(method.name()).matches()
            && LibraryTypes.isListener(method.owner()));
  }

  private static boolean isOfServlet(Procedure method) {
    return method.descriptor().contains("ServletRequest;")
        && method.name().matches("do[A-Z][a-z]+|service")
        && LibraryTypes.isServlet(method.owner());
  }

  private static boolean inherits(Procedure method, Set<String> annotations) {
    for (Procedure declared : method.declarations()) {
      if (Annotations.has(declared.annotations(), annotations)) {
        return true;
      }
    }
    return false;
  }

  private @Nullable Handler of(Procedure method) {
    if (method.isStatic() && method.signature().equals("main([Ljava/lang/String;)V")) {
      return new Handler(
          method,
          Handler.Kind.COMMAND,
          method.owner().simpleName(),
          Map.of(0, new Input(Part.ARGUMENTS, "", false, false, true, false)));
    } else if (!serves(method)) {
      return null;
    }
    List<Procedure> declarations = method.declarations();
    if (isRouted(method)) {
      return new Handler(
          method,
          Handler.Kind.REQUEST,
          routeOf(
              method, declarations.stream().flatMap(each -> each.annotations().stream()).toList()),
          inputsOf(declarations, isMapped(method)));
    }
    return listens(method)
        ? new Handler(
            method, Handler.Kind.MESSAGE, method.displayName(), inputsOf(declarations, false))
        : new Handler(
            method, Handler.Kind.REQUEST, "a request to " + method.owner().simpleName(), Map.of());
  }

  private static String routeOf(Procedure method, List<Annotation> annotations) {
    String verb =
        annotations.stream()
            .filter(each -> SERVING.contains(each.name()) || MAPPING.contains(each.name()))
            .limit(1)
            .flatMap(
                each ->
                    each.name().equals("RequestMapping")
                        ? each.values("method").stream().limit(1)
                        : Stream.of(each.name().replace("Mapping", "").toUpperCase(Locale.ROOT)))
            .map(name -> name + " ")
            .collect(Collectors.joining());
    String path =
        "/"
            + pathIn(
                method.owner().supertypes().stream().flatMap(type -> type.annotations().stream()))
            + "/"
            + pathIn(annotations.stream());
    return path.equals("//")
        ? "a request to " + method.displayName()
        : "`" + verb + path.replaceAll("/+", "/").replaceAll("(.)/$", "$1") + "`";
  }

  private static String pathIn(Stream<Annotation> annotations) {
    return annotations
        .filter(each -> LOCATING.contains(each.name()))
        .flatMap(each -> Stream.concat(each.values("value").stream(), each.values("path").stream()))
        .findFirst()
        .orElse("");
  }

  /**
   * With no annotation, Spring binds a parameter from the query or a form, and the others from the
   * body.
   */
  private Map<Integer, Input> inputsOf(List<Procedure> declarations, boolean bySpring) {
    Procedure method = declarations.get(0);
    List<String> types = Descriptors.parameters(method.descriptor());
    Map<Integer, Input> inputs = new TreeMap<>();
    for (int i = 0; i < types.size(); i++) {
      int position = i;
      List<Annotation> annotations =
          declarations.stream()
              .flatMap(each -> each.parameterAnnotations(position).stream())
              .toList();
      JavaClass type = method.owner().named(types.get(i));
      boolean plain = type == null || LibraryTypes.isValue(type) || type.is(Opcodes.ACC_ENUM);
      Annotation binding =
          annotations.stream()
              .filter(each -> PARTS.containsKey(each.name()))
              .findFirst()
              .orElse(null);
      if (binding == null
          && (!annotations.stream().allMatch(Handlers::onlyDescribes)
              || resolved.contains(types.get(i))
              || (type != null
                  && !plain
                  && !isData(type, bySpring)
                  && !type.simpleName().endsWith("Message")))) {
        continue;
      }
      Part part =
          binding != null
              ? requireNonNull(PARTS.get(binding.name()))
              : !bySpring ? Part.BODY : plain ? Part.PARAMETER : Part.FORM;
      String name =
          Stream.concat(
                  Stream.ofNullable(binding)
                      .flatMap(
                          each ->
                              Stream.concat(
                                  each.values("value").stream(), each.values("name").stream())),
                  Stream.ofNullable(method.code().parameters().get(i + 1).name()))
              .findFirst()
              .orElse("parameter " + (i + 1));
      boolean optional =
          types.get(i).length() > 1
              && (binding == null
                  ? part == Part.PARAMETER && !Annotations.demandsValue(annotations)
                  : Annotations.isOptional(annotations, types.get(i)));
      inputs.put(
          i + 1,
          new Input(
              part,
              name,
              !plain && (part == Part.BODY || part == Part.FORM || types.get(i).endsWith("Map;")),
              optional,
              !bySpring || part != Part.BODY,
              Annotations.has(annotations, VALIDATING)));
    }
    return inputs;
  }

  private static boolean onlyDescribes(Annotation annotation) {
    return DESCRIBING.contains(annotation.name())
        || VALIDATING.contains(annotation.name())
        || Annotations.informsTools(annotation.name())
        || Annotations.demandsValue(List.of(annotation));
  }

  /**
   * Whether it is none of the objects that a framework hands to its handlers, such as a session or
   * a model.
   */
  public static boolean isData(JavaClass type, boolean bySpring) {
    return type.origin() == JavaClass.Origin.PLATFORM
        ? !bySpring && LibraryTypes.isContainer(type)
        : !type.isInterface()
            && type.origin() != JavaClass.Origin.MISSING
            && !type.name()
                .matches(
                    "(javax|jakarta|org[.]springframework|org[.]apache[.]kafka|com[.]rabbitmq)[.].*");
  }
}
