package dev.validpath.internal.load;

import dev.validpath.check.InputException;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.library.Models;
import dev.validpath.internal.core.program.MethodNames;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.program.World;
import dev.validpath.internal.load.callgraph.CallGraphBuilder;
import dev.validpath.internal.load.callgraph.Entry;
import dev.validpath.internal.load.options.ClassSource;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Omissions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.support.Workers;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Loads a program: reads the inputs, translates their methods, and links the calls. */
public final class Loader {
  /**
   * Translation takes under a third of a check. Past that, the rest of the time goes to what is
   * done.
   */
  private static final double TRANSLATIONS_SHARE = 0.3;

  /** For so few classes the time goes into starting up, and leaving some out would gain nothing. */
  private static final int MIN_CLASSES = 100;

  private Loader() {}

  /** Loads what can be loaded, or throws an {@link InputException} if that is nothing. */
  public static Program load(LoadOptions options, Translation translation) {
    try (Build build = Build.open(options, translation)) {
      return build.link();
    }
  }

  /** Translates the source's classes and links them into a program. */
  public static Program link(
      ClassSource source,
      Models models,
      Omissions omissions,
      LoadOptions options,
      Translation translation) {
    List<JavaClass> classes =
        source.applicationClasses().stream().sorted(Comparator.comparing(JavaClass::name)).toList();
    List<Entry> entries =
        options.entries().isEmpty()
            ? source.givenEntries().stream()
                .filter(
                    method ->
                        method.owner().origin() == JavaClass.Origin.APPLICATION
                            && !method.isClassInitializer()
                            && !method.isAbstract())
                .distinct()
                .map(method -> new Entry(method.owner(), method))
                .toList()
            : options.entries().stream()
                .flatMap(
                    name ->
                        MethodNames.findWithBody(classes, name).stream()
                            .map(method -> new Entry(MethodNames.classOf(classes, name), method)))
                .distinct()
                .toList();
    // A closed world may reach little of its input, so a check translates classes when reached.
    ClassSource translated =
        entries.isEmpty() || translation != Translation.LEAN
            ? translateAll(source, classes, omissions, options, translation)
            : source;
    options.progress().accept("linking calls");
    World world =
        new CallGraphBuilder(translated, classes, models, entries, translation, options.deadline())
            .link(omissions::any);
    // Classes are read when first asked for, and the archives are about to be closed.
    source.hierarchy().readContexts();
    return new Program(world, omissions.sorted(), options.threads(), options.deadline());
  }

  private static ClassSource translateAll(
      ClassSource source,
      List<JavaClass> classes,
      Omissions omissions,
      LoadOptions options,
      Translation translation) {
    Set<JavaClass> late = ConcurrentHashMap.newKeySet();

    Workers.forEach(
        classes.size(),
        options.threads(),
        options.deadline(),
        i -> {
          if (translation == Translation.LEAN
              && i >= MIN_CLASSES
              && options.deadline().hasUsed(TRANSLATIONS_SHARE)) {
            late.add(classes.get(i));
          } else {
            source.translate(classes.get(i));
            options.progress().accept("translating class " + (i + 1) + " of " + classes.size());
          }
        });
    if (late.isEmpty()) {
      return source;
    }
    omissions.add(
        late.size()
            + " classes, from "
            + Collections.min(late, Comparator.comparing(JavaClass::name)).name()
            + " on",
        "the check would have timed out with them");
    return new PartialSource(source, method -> late.contains(method.owner()));
  }
}
