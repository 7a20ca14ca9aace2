package dev.validpath.release;

import static java.util.stream.Collectors.joining;

import com.google.common.reflect.TypeToken;
import java.io.IOException;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** What users' sources and binaries may rely on in the types outside {@code internal}. */
final class PublicTypes {
  /** Their Javadoc says that only ValidPath implements them, so they may gain abstract methods. */
  private static final Set<String> NOT_FOR_USERS_TO_IMPLEMENT =
      Set.of(
          "dev.validpath.AnalysedProgram",
          "dev.validpath.analysis.Answers",
          "dev.validpath.analysis.ComparedSolvers",
          "dev.validpath.analysis.ComparedSolvers$Difference",
          "dev.validpath.analysis.ComparedSolvers$Run",
          "dev.validpath.analysis.MethodContext",
          "dev.validpath.analysis.Results",
          "dev.validpath.soot.SceneIcfg",
          "dev.validpath.check.Finding",
          "dev.validpath.check.Location",
          "dev.validpath.check.Report",
          "dev.validpath.check.Skipped",
          "dev.validpath.check.Statistics",
          "dev.validpath.check.TraceStep",
          "dev.validpath.flow.Marks",
          "dev.validpath.flow.Operand",
          "dev.validpath.flow.Site",
          "dev.validpath.flow.States",
          "dev.validpath.heros.JimpleIcfg");

  private PublicTypes() {}

  static Promises ofProduct() throws IOException {
    return of(Classes.ofProduct(), NOT_FOR_USERS_TO_IMPLEMENT);
  }

  static Promises of(List<Class<?>> classes, Set<String> notForUsersToImplement) {
    Promises promises = new Promises();
    for (Class<?> type : classes) {
      if (isVisible(type)) {
        boolean extendable = isExtendable(type) && !notForUsersToImplement.contains(type.getName());
        describe(type, extendable, promises);
        new PublicMembers(type, extendable, Set.copyOf(classes), promises).describe();
      }
    }
    return promises;
  }

  /** Beside what is lost, one gain is a break: an abstract method that users' code must supply. */
  static List<String> breaks(Promises released, Promises today) {
    List<String> breaks = new ArrayList<>(released.without("abstract").brokenIn(today));
    for (String member : today.subjects()) {
      if (today.has(member, "abstract") && !released.has(member, "abstract")) {
        String type = member.substring(0, member.indexOf('#'));
        if (released.has(type, "extendable") || released.has(type, "annotation")) {
          breaks.add(member + " is newly abstract");
        }
      }
    }
    return breaks;
  }

  private static boolean isVisible(Class<?> type) {
    return !List.of(type.getPackageName().split("\\.", -1)).contains("internal")
        && PublicMembers.isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isExtendable(Class<?> type) {
    if (Modifier.isFinal(type.getModifiers()) || type.isSealed() || type.isAnnotation()) {
      return false;
    }
    return type.isInterface()
        || Arrays.stream(type.getDeclaredConstructors())
            .anyMatch(constructor -> PublicMembers.isVisible(constructor.getModifiers()));
  }

  private static void describe(Class<?> type, boolean extendable, Promises promises) {
    String name = type.getName();
    int modifiers = type.getModifiers();
    Signatures signatures = new Signatures(type);
    promises.add(name, kindOf(type));
    promises.addIf(Modifier.isPublic(modifiers), name, "public");
    promises.addIf(extendable, name, "extendable");
    promises.addIf(
        !Modifier.isAbstract(modifiers) && type.getConstructors().length > 0, name, "instantiable");
    promises.addIf(type.isMemberClass(), name, Modifier.isStatic(modifiers) ? "static" : "inner");
    promises.addIf(type.getTypeParameters().length > 0, name, signatures.boundsOf(type));
    for (TypeToken<?> supertype : TypeToken.of(type).getTypes()) {
      Class<?> raw = supertype.getRawType();
      if (raw != type && raw != Object.class && isVisible(raw)) {
        promises.add(name, "extends " + Signatures.spell(supertype.getType()));
      }
    }
    if (type.isRecord()) {
      // A record pattern names every component, in order.
      promises.add(
          name,
          Arrays.stream(type.getRecordComponents())
              .map(each -> signatures.of(each.getGenericType()) + " " + each.getName())
              .collect(joining(", ", "components (", ")")));
    }
    if (type.isEnum()) {
      describeOrder(type, promises);
    }
    if (type.isAnnotation()) {
      describeUse(type, promises);
    }
  }

  private static String kindOf(Class<?> type) {
    if (type.isInterface()) {
      return type.isAnnotation() ? "annotation" : "interface";
    }
    return type.isEnum() ? "enum" : "class";
  }

  /** Users compare constants, so their order counts; a new one may go anywhere. */
  private static void describeOrder(Class<?> type, Promises promises) {
    List<String> earlier = new ArrayList<>();
    for (Object constant : type.getEnumConstants()) {
      String name = ((Enum<?>) constant).name();
      String subject = type.getName() + "#" + name;
      promises.add(subject, "enum constant");
      earlier.forEach(each -> promises.add(subject, "after " + each));
      earlier.add(name);
    }
  }

  private static void describeUse(Class<?> annotation, Promises promises) {
    String name = annotation.getName();
    Retention retention = annotation.getAnnotation(Retention.class);
    promises.add(
        name, "retention " + (retention == null ? RetentionPolicy.CLASS : retention.value()));
    Target target = annotation.getAnnotation(Target.class);
    if (target == null) {
      promises.add(name, "target any");
    } else {
      Arrays.stream(target.value()).forEach(each -> promises.add(name, "target " + each));
    }
    promises.addIf(annotation.isAnnotationPresent(Repeatable.class), name, "repeatable");
    promises.addIf(annotation.isAnnotationPresent(Inherited.class), name, "inherited");
  }
}
