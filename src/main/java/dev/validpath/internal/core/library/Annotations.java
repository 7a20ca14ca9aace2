package dev.validpath.internal.core.library;

import dev.validpath.internal.core.ir.Annotation;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Generics;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Member;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import java.util.List;
import java.util.Set;

/** What annotations mean, by their simple names, whichever library they come from. */
public final class Annotations {
  static final NameTable NAMES = NameTable.read("annotations.txt");
  private static final Set<String> NULLABLE = NAMES.get("nullable");
  private static final Set<String> NON_NULL = NAMES.get("non-null");
  private static final Set<String> FOR_TOOLS = NAMES.get("for-tools");
  private static final Set<String> INJECTING = NAMES.get("injecting");
  private static final Set<String> BINDING = NAMES.get("binding");
  private static final Set<String> SETTING_UP = NAMES.get("setting-up");
  private static final Set<String> REQUIRED_BY_DEFAULT = NAMES.get("required-by-default");
  private static final Set<String> OPTIONAL_BY_DEFAULT = NAMES.get("optional-by-default");
  private static final Set<String> DEMANDING = NAMES.get("demanding");
  private static final Set<String> TESTING = NAMES.get("testing");

  private static final Set<String> CONFIGURED = NAMES.get("configured");

  private static final Set<String> MANAGED = NAMES.get("managed");

  private static final Set<String> FILLED = NAMES.get("filled");

  private Annotations() {}

  static boolean has(List<Annotation> annotations, Set<String> names) {
    for (int i = 0; i < annotations.size(); i++) {
      if (names.contains(annotations.get(i).name())) {
        return true;
      }
    }
    return false;
  }

  public static boolean isNullable(Member member) {
    Nullness written = Declarations.written(member, Generics.RESULT);
    return written == Nullness.NULLABLE
        || (written == Nullness.UNSPECIFIED
            && member instanceof Procedure method
            && Declarations.inheritsCheck(method, Generics.RESULT))
        || (member instanceof Field field
            && isOptional(field.annotations(), field.descriptor())
            && !(isInjected(field) && hasInitializer(field)));
  }

  /** A container that has nothing to inject leaves the field as it is. */
  private static boolean hasInitializer(Field field) {
    return field.initializers().stream()
        .filter(Procedure::hasCode)
        .flatMap(maker -> maker.code().nodes().stream())
        .anyMatch(
            node ->
                node.statement() instanceof Statement.FieldWrite write
                    && write.field() == field
                    && !write.value().equals(Constant.NULL));
  }

  public static boolean isNullable(Procedure method, int parameter) {
    List<Annotation> annotations = method.parameterAnnotations(parameter);
    Nullness declared = parameter < 0 ? Nullness.NON_NULL : Declarations.of(method, parameter);
    return declared == Nullness.NULLABLE
        || (declared == Nullness.UNSPECIFIED && Declarations.inheritsCheck(method, parameter))
        || (!annotations.isEmpty()
            && isOptional(annotations, Descriptors.parameters(method.descriptor()).get(parameter)));
  }

  /**
   * Whether a framework gives null for a value that it lacks. It gives an empty container instead.
   */
  static boolean isOptional(List<Annotation> annotations, String type) {
    if (annotations.isEmpty()
        || type.startsWith("Ljava/util/Optional")
        || has(annotations, DEMANDING)) {
      return false;
    }
    return annotations.stream()
        .anyMatch(
            each ->
                (REQUIRED_BY_DEFAULT.contains(each.name())
                        && each.sets("required", false)
                        && !each.elements().containsKey("defaultValue")
                        && !(takesAllOfItsKind(type)
                            && !each.name().equals("RequestBody")
                            && !each.name().equals("Autowired")
                            && each.elements().size() == 1))
                    || (OPTIONAL_BY_DEFAULT.contains(each.name())
                        && !type.matches("Ljava/util/(List|Set|SortedSet);"))
                    || (BINDING.contains(each.name()) && each.sets("nullable", true)));
  }

  private static boolean takesAllOfItsKind(String type) {
    return type.endsWith("Map;") || type.endsWith("/HttpHeaders;");
  }

  public static boolean isNonNull(Member member) {
    return Declarations.written(member, Generics.RESULT) == Nullness.NON_NULL
        || member.annotations().stream()
            .anyMatch(
                each ->
                    BINDING.contains(each.name())
                        && (each.sets("nullable", false) || each.sets("optional", false)));
  }

  public static boolean isNonNull(Procedure method, int parameter) {
    return Declarations.written(method, parameter) == Nullness.NON_NULL;
  }

  public static boolean isInjected(Field field) {
    return has(field.annotations(), INJECTING);
  }

  /** Whether a framework sets the field, or runs the method, before the object is used. */
  public static boolean isSetUp(Member member) {
    List<Annotation> all = member.annotations();
    return has(all, INJECTING)
        || has(all, BINDING)
        || (member instanceof Field
            && all.stream().anyMatch(each -> each.className().contains(".validation.")))
        || has(all, SETTING_UP)
        || (member instanceof Field && has(member.owner().annotations(), CONFIGURED))
        || all.stream().anyMatch(each -> each.name().startsWith("Before"));
  }

  public static boolean isTest(Procedure method) {
    return has(method.annotations(), TESTING);
  }

  /**
   * Whether a framework may call or set the member: by any annotation but those that only inform
   * tools.
   */
  public static boolean invitesFramework(Member member) {
    return member.annotations().stream()
        .map(Annotation::name)
        .anyMatch(name -> !informsTools(name));
  }

  static boolean informsTools(String name) {
    return NULLABLE.contains(name) || NON_NULL.contains(name) || FOR_TOOLS.contains(name);
  }

  /** Whether a validator, if one is run, refuses a null for what carries these. */
  public static boolean demandsValue(List<Annotation> annotations) {
    return has(annotations, DEMANDING);
  }

  public static boolean makesComponent(Annotation annotation) {
    return MANAGED.contains(annotation.name());
  }

  public static boolean isFilledByFramework(JavaClass type) {
    return has(type.annotations(), FILLED);
  }
}
