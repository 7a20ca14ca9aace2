package dev.validpath.internal.load;

import dev.validpath.check.InputException;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.library.Models;
import dev.validpath.internal.core.program.MethodNames;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.program.World;
import dev.validpath.internal.load.archive.ClassFile;
import dev.validpath.internal.load.archive.Inputs;
import dev.validpath.internal.load.archive.UnusableInput;
import dev.validpath.internal.load.bytecode.BytecodeClasses;
import dev.validpath.internal.load.callgraph.CallGraphBuilder;
import dev.validpath.internal.load.callgraph.Entry;
import dev.validpath.internal.load.jimple.JimpleClasses;
import dev.validpath.internal.load.options.ClassSource;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Omissions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.support.Workers;
import java.nio.file.Path;
import java.util.ArrayList;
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
    Omissions omissions = new Omissions();
    Models models = Models.load(options.models());
    try (Inputs inputs = new Inputs(options.choice().release(), omissions)) {
      BytecodeClasses bytecode = new BytecodeClasses(omissions, translation);
      List<ClassFile> jimpleLibraries = new ArrayList<>();
      List<ClassFile> jimpleInputs = new ArrayList<>();
      List<Inputs.Contents> libraries =
          Inputs.expand(options.classpath(), options.warnings()).stream()
              .map(library -> openLibrary(inputs, library))
              .toList();
      List<ClassFile> packed = new ArrayList<>();
      options.progress().accept("reading classes");
      for (Path input : options.inputs()) {
        try {
          Inputs.Contents contents = inputs.open(input);
          if (contents.own().isEmpty()) {
            omissions.add(input.toString(), contents.adviceIfEmpty());
            continue;
          }
          contents.notices().forEach(options.warnings());
          bytecode.addApplication(setJimpleAside(contents.own(), jimpleInputs), options);
          packed.addAll(contents.libraries());
        } catch (UnusableInput e) {
          omissions.add(input.toString(), e.reason());
        }
      }
      bytecode.addLibrary(packed);
      for (Inputs.Contents library : libraries) {
        bytecode.addLibrary(setJimpleAside(library.own(), jimpleLibraries));
        bytecode.addLibrary(library.libraries());
      }
      JimpleClasses classes = new JimpleClasses(bytecode, omissions, translation);
      classes.add(
          jimpleInputs, JavaClass.Origin.APPLICATION, options.threads(), options.deadline());
      classes.add(jimpleLibraries, JavaClass.Origin.LIBRARY, options.threads(), options.deadline());
      if (classes.applicationClasses().isEmpty()) {
        throw new InputException(
            omissions.sorted().stream()
                .findFirst()
                .map(first -> first.where() + ": " + first.reason())
                .orElse(
                    options.inputs().isEmpty()
                        ? "no input was given"
                        : "--include and --exclude leave no class to analyse"));
      }
      return link(classes, models, omissions, options, translation);
    }
  }

  private static Inputs.Contents openLibrary(Inputs inputs, Path library) {
    try {
      return inputs.open(library);
    } catch (UnusableInput e) {
      throw new InputException(library + ": " + e.reason());
    }
  }

  /** Adds the Jimple files to a list, and returns the rest. */
  private static List<ClassFile> setJimpleAside(List<ClassFile> files, List<ClassFile> jimple) {
    files.stream().filter(ClassFile::isJimple).forEach(jimple::add);
    return files.stream().filter(file -> !file.isJimple()).toList();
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
    return new PartialSource(source, late);
  }
}
