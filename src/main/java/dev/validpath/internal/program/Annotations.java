package dev.validpath.internal.program;

import dev.validpath.internal.ir.Field;
import dev.validpath.internal.ir.Member;
import dev.validpath.internal.ir.Procedure;
import dev.validpath.internal.jvm.Annotation;
import dev.validpath.internal.jvm.Descriptors;
import java.util.List;
import java.util.Set;

/** What annotations mean, by their simple names, whichever library they come from. */
public final class Annotations {
  private static final Set<String> NULLABLE =
      Set.of("Nullable", "CheckForNull", "NullableDecl", "NullAllowed", "PossiblyNull");
  private static final Set<String> NON_NULL =
      Set.of("NonNull", "Nonnull", "NotNull", "NonNullDecl");
  private static final Set<String> FOR_TOOLS =
      Set.of(
          "Deprecated",
          "SafeVarargs",
          "VisibleForTesting",
          "CanIgnoreReturnValue",
          "CheckReturnValue",
          "GuardedBy",
          "GwtIncompatible",
          "J2ktIncompatible",
          "ParametricNullness",
          "LazyInit",
          "RetainedWith",
          "Weak",
          "MonotonicNonNull",
          "SuppressFBWarnings",
          "SuppressValidPath",
          "Contract",
          "Pure",
          "JvmField",
          "JvmStatic",
          "Generated");

  /** A container sets what carries one of these, after the constructor has run. */
  private static final Set<String> INJECTING =
      Set.of(
          "Inject",
          "Autowired",
          "Resource",
          "Value",
          "Required",
          "Reference",
          "EJB",
          "PersistenceContext",
          "PersistenceUnit",
          "Context",
          "ConfigProperty",
          "Component",
          "Requirement",
          "FXML",
          "BindView",
          "Mock",
          "Spy",
          "Captor",
          "InjectMocks",
          "MockBean",
          "SpyBean",
          "MockitoBean",
          "MockitoSpyBean",
          "TempDir",
          "LocalServerPort");

  /** A mapper or a parser of arguments sets what carries one of these, if its input has a value. */
  private static final Set<String> BINDING =
      Set.of(
          "JsonProperty",
          "JsonSetter",
          "SerializedName",
          "Expose",
          "XmlElement",
          "XmlElements",
          "XmlAttribute",
          "XmlValue",
          "DataBoundSetter",
          "Id",
          "EmbeddedId",
          "GeneratedValue",
          "Version",
          "Column",
          "Basic",
          "Embedded",
          "JoinColumn",
          "ManyToOne",
          "OneToOne",
          "OneToMany",
          "ManyToMany",
          "ElementCollection",
          "CreatedDate",
          "LastModifiedDate",
          "Option",
          "Parameter",
          "Parameters",
          "Param",
          "Argument",
          "Mixin",
          "Spec",
          "NotEmpty",
          "NotBlank");

  private static final Set<String> SETTING_UP = Set.of("PostConstruct", "Activate", "Setup");

  /** These take {@code required = false}, and then give null unless they have a default. */
  private static final Set<String> REQUIRED_BY_DEFAULT =
      Set.of(
          "RequestParam",
          "RequestHeader",
          "RequestBody",
          "RequestPart",
          "RequestAttribute",
          "SessionAttribute",
          "CookieValue",
          "PathVariable",
          "MatrixVariable",
          "Header",
          "Payload",
          "Autowired");

  private static final Set<String> OPTIONAL_BY_DEFAULT =
      Set.of("QueryParam", "HeaderParam", "FormParam", "CookieParam", "MatrixParam");
  private static final Set<String> DEMANDING =
      Set.of("DefaultValue", "NotNull", "NotEmpty", "NotBlank");
  private static final Set<String> TESTING =
      Set.of(
          "Test",
          "ParameterizedTest",
          "RepeatedTest",
          "TestFactory",
          "TestTemplate",
          "Theory",
          "Property",
          "BeforeEach",
          "BeforeAll",
          "AfterEach",
          "AfterAll");

  private Annotations() {}

  private static boolean has(List<Annotation> annotations, Set<String> names) {
    for (int i = 0; i < annotations.size(); i++) {
      if (names.contains(annotations.get(i).name())) {
        return true;
      }
    }
    return false;
  }

  public static boolean isNullable(Member member) {
    return has(member.annotations(), NULLABLE)
        || (member instanceof Field && isOptional(member.annotations(), member.descriptor()));
  }

  public static boolean isNullable(Procedure method, int parameter) {
    List<Annotation> annotations = method.parameterAnnotations(parameter);
    return !annotations.isEmpty()
        && (has(annotations, NULLABLE)
            || isOptional(annotations, Descriptors.parameters(method.descriptor()).get(parameter)));
  }

  /**
   * Whether a framework gives null for a value that it lacks. It gives an empty container instead.
   */
  private static boolean isOptional(List<Annotation> annotations, String type) {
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
                        && !(type.endsWith("Map;")
                            && each.name().startsWith("Request")
                            && each.elements().size() == 1))
                    || (OPTIONAL_BY_DEFAULT.contains(each.name())
                        && !type.matches("Ljava/util/(List|Set|SortedSet);"))
                    || (BINDING.contains(each.name()) && each.sets("nullable", true)));
  }

  public static boolean isNonNull(Member member) {
    return has(member.annotations(), NON_NULL)
        || member.annotations().stream()
            .anyMatch(
                each ->
                    BINDING.contains(each.name())
                        && (each.sets("nullable", false) || each.sets("optional", false)));
  }

  public static boolean isNonNull(Procedure method, int parameter) {
    return has(method.parameterAnnotations(parameter), NON_NULL);
  }

  public static boolean isInjected(Field field) {
    return has(field.annotations(), INJECTING);
  }

  /** Whether a framework sets the field, or runs the method, before the object is used. */
  public static boolean isSetUp(Member member) {
    List<Annotation> all = member.annotations();
    return has(all, INJECTING)
        || has(all, BINDING)
        || has(all, SETTING_UP)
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
        .anyMatch(
            name ->
                !NULLABLE.contains(name) && !NON_NULL.contains(name) && !FOR_TOOLS.contains(name));
  }
}
