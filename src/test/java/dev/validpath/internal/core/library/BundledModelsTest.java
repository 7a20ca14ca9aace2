package dev.validpath.internal.core.library;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.internal.core.ir.Behaviour;
import dev.validpath.internal.core.library.Model.Trait;
import dev.validpath.internal.core.library.ModelFile.Entry;
import dev.validpath.testing.Fixtures;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.Type;

/** A model with a slip in it matches nothing, silently; so each is held against the real class. */
class BundledModelsTest {
  /** Spring 7 has added these, and the tests have Spring 6. */
  private static final Set<String> NEWER_GUARDS = Set.of("containsHeader", "headerNames");

  private static final ClassLoader WITH_FRAMEWORKS =
      new URLClassLoader(
          Fixtures.frameworks().stream().map(BundledModelsTest::urlOf).toArray(URL[]::new),
          BundledModelsTest.class.getClassLoader());
  private static final List<Entry> BUNDLED =
      Models.bundled().stream().filter(entry -> !entry.model().has(Trait.DOES)).toList();
  private static final List<Entry> LOADABLE =
      BUNDLED.stream().filter(entry -> load(entry).isPresent()).toList();

  @Test
  void everyClassOfTheJdkAndTheFrameworksExists() {
    assertThat(BUNDLED)
        .filteredOn(
            entry ->
                entry
                        .className()
                        .matches(
                            "(javax?|jakarta|org.w3c|org.xml|org.springframework|com.fasterxml|org.mockito|org.assertj|org.junit)\\..*")
                    && !ModelFile.isPattern(entry.className())
                    && !entry.className().contains(".ws.rs.")
                    && load(entry).isEmpty())
        .extracting(Entry::className)
        .isEmpty();
  }

  @Test
  void theLibrariesOnTheClassPathAreCheckedToo() {
    assertThat(LOADABLE)
        .extracting(Entry::className)
        .contains(
            "com.google.common.base.Preconditions",
            "org.apache.commons.lang3.Validate",
            "org.junit.jupiter.api.Assertions",
            "org.assertj.core.api.Assertions");
  }

  @Test
  void everyMethodExists() {
    assertThat(LOADABLE.stream().filter(entry -> overloads(entry).isEmpty())).isEmpty();
  }

  @Test
  void argumentsThatMayBeNullAreReferences() {
    assertThat(
            misfitArguments(
                type -> !type.isPrimitive(),
                Trait.RETURNS,
                Trait.MAY_RETURN,
                Trait.REJECTS_NULL,
                Trait.CHECKS_NON_NULL,
                Trait.FALSE_FOR_NULL,
                Trait.TRUE_FOR_NULL))
        .isEmpty();
  }

  @Test
  void everyBehaviourSuitsSomeOverload() {
    assertThat(LOADABLE)
        .filteredOn(entry -> entry.model().has(Trait.BEHAVES))
        .isNotEmpty()
        .allMatch(
            entry ->
                overloads(entry).stream()
                    .anyMatch(
                        overload ->
                            Behaviour.named(entry.model().values(Trait.BEHAVES).get(0))
                                .suits(
                                    !Modifier.isStatic(overload.getModifiers()),
                                    overload instanceof Method method
                                        ? Type.getMethodDescriptor(method)
                                        : Type.getConstructorDescriptor(
                                            (Constructor<?>) overload))));
  }

  @Test
  void checkedConditionsAreBooleans() {
    assertThat(misfitArguments(boolean.class::equals, Trait.CHECKS_TRUE, Trait.CHECKS_FALSE))
        .isEmpty();
  }

  @Test
  void resultsThatMayBeNullAreReferences() {
    assertThat(
            misfitResults(
                type -> !type.isPrimitive(),
                Trait.NULLABLE,
                Trait.OFTEN_NULL,
                Trait.NON_NULL,
                Trait.NON_NULL_AFTER,
                Trait.NON_NULL_FOR,
                Trait.RETURNS))
        .isEmpty();
  }

  @Test
  void nullTestsReturnBooleans() {
    assertThat(misfitResults(boolean.class::equals, Trait.FALSE_FOR_NULL, Trait.TRUE_FOR_NULL))
        .isEmpty();
  }

  @Test
  void everyGuardExists() {
    List<String> unknown = new ArrayList<>();
    for (Entry entry : LOADABLE) {
      for (String guard : entry.model().values(Trait.NON_NULL_AFTER)) {
        if (!NEWER_GUARDS.contains(guard)
            && !hasGuard(load(entry).orElseThrow(), guard.replace("!", ""))) {
          unknown.add(guard + " before " + entry.className() + "." + entry.method());
        }
      }
    }

    assertThat(unknown).isEmpty();
  }

  @Test
  void noMethodIsGivenTwoKindsOfResult() {
    assertThat(BUNDLED)
        .filteredOn(
            entry ->
                Stream.of(Trait.NULLABLE, Trait.OFTEN_NULL, Trait.NON_NULL)
                        .filter(entry.model()::has)
                        .count()
                    > 1)
        .isEmpty();
  }

  /** A guard may come from a subtype, as {@code push} does before {@code Queue.poll}. */
  private static boolean hasGuard(Class<?> guarded, String name) {
    int dot = name.indexOf('.');
    if (dot >= 0) {
      return Arrays.stream(guarded.getMethods())
          .anyMatch(
              view ->
                  view.getName().equals(name.substring(0, dot))
                      && Arrays.stream(view.getReturnType().getMethods())
                          .anyMatch(method -> method.getName().equals(name.substring(dot + 1))));
    }
    return LOADABLE.stream()
        .flatMap(entry -> load(entry).stream())
        .distinct()
        .filter(guarded::isAssignableFrom)
        .flatMap(type -> Arrays.stream(type.getMethods()))
        .anyMatch(method -> method.getName().equals(name));
  }

  private static List<String> misfitArguments(Predicate<Class<?>> fits, Trait... traits) {
    return misfits(
        traits,
        positions ->
            overload ->
                positions.stream()
                    .map(Integer::valueOf)
                    .allMatch(
                        position ->
                            position < overload.getParameterCount()
                                && fits.test(overload.getParameterTypes()[position])));
  }

  private static List<String> misfitResults(Predicate<Class<?>> fits, Trait... traits) {
    return misfits(
        traits,
        unused ->
            overload -> overload instanceof Method method && fits.test(method.getReturnType()));
  }

  /** Describes each overload that has one of the traits and does not suit the trait's values. */
  private static List<String> misfits(
      Trait[] traits, Function<List<String>, Predicate<Executable>> suits) {
    List<String> misfits = new ArrayList<>();
    for (Entry entry : LOADABLE) {
      for (Trait trait : traits) {
        if (entry.model().has(trait)) {
          overloads(entry).stream()
              .filter(suits.apply(entry.model().values(trait)).negate())
              .forEach(overload -> misfits.add(trait.spelling() + " on " + overload));
        }
      }
    }
    return misfits;
  }

  private static List<Executable> overloads(Entry entry) {
    Class<?> type = load(entry).orElseThrow();
    return Stream.<Executable[]>of(
            type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getMethods())
        .flatMap(Arrays::stream)
        .filter(member -> !Modifier.isPrivate(member.getModifiers()))
        .filter(member -> matches(entry, member))
        .distinct()
        .toList();
  }

  private static boolean matches(Entry entry, Executable member) {
    return member instanceof Method method
        ? entry.matches(method.getName(), Type.getMethodDescriptor(method))
        : entry.matches("<init>", Type.getConstructorDescriptor((Constructor<?>) member));
  }

  private static Optional<Class<?>> load(Entry entry) {
    try {
      return Optional.of(Class.forName(entry.className(), false, WITH_FRAMEWORKS));
    } catch (ClassNotFoundException e) {
      return Optional.empty();
    }
  }

  private static URL urlOf(Path jar) {
    try {
      return jar.toUri().toURL();
    } catch (MalformedURLException e) {
      throw new AssertionError(e);
    }
  }
}
