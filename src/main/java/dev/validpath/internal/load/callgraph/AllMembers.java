package dev.validpath.internal.load.callgraph;

import com.google.common.base.Suppliers;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Member;
import dev.validpath.internal.core.ir.Procedure;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a lookup finds if its class may be any. A large program has thousands of such lookups, so
 * none walks all classes.
 */
final class AllMembers {
  private final Supplier<Map<String, List<Procedure>>> methods;
  private final Supplier<Map<String, List<Field>>> fields;

  /** For each question that was asked, a final field that it has found. */
  private final Map<List<?>, List<Field>> answered = new HashMap<>();

  AllMembers(List<JavaClass> classes) {
    Supplier<Stream<JavaClass>> types =
        () ->
            classes.stream()
                .flatMap(type -> type.supertypes().stream())
                .distinct()
                .filter(type -> !type.isExternal());
    methods = Suppliers.memoize(() -> byName(types.get().flatMap(AllMembers::ordinaryMethods)));
    fields = Suppliers.memoize(() -> byName(types.get().flatMap(type -> type.fields().stream())));
  }

  private static <Each extends Member> Map<String, List<Each>> byName(Stream<Each> members) {
    return members.collect(
        Collectors.groupingBy(Member::name, LinkedHashMap::new, Collectors.toList()));
  }

  static Stream<Procedure> ordinaryMethods(JavaClass type) {
    return type.isExternal()
        ? Stream.of()
        : type.methods().stream()
            .filter(method -> !method.isConstructor() && !method.isClassInitializer());
  }

  List<Procedure> methods(Lookup lookup) {
    return found(lookup, methods.get());
  }

  /**
   * If another lookup has found the same, one final field is enough to tell what this one assumes.
   */
  List<Field> newFields(Lookup lookup) {
    List<?> question = Arrays.asList(lookup.kind(), lookup.names(), lookup.publicOnly());
    List<Field> found = answered.get(question);
    if (found == null) {
      found = found(lookup, fields.get());
      answered.put(
          question,
          found.stream().filter(field -> field.isFinal() && !field.isStatic()).limit(1).toList());
    }
    return found;
  }

  void forgetFields() {
    answered.clear();
  }

  private static <Each extends Member> List<Each> found(
      Lookup lookup, Map<String, List<Each>> byName) {
    Set<String> names = lookup.names();
    return (names == null ? byName.keySet().stream() : names.stream().sorted())
        .flatMap(name -> byName.getOrDefault(name, List.of()).stream())
        .filter(lookup::finds)
        .toList();
  }
}
