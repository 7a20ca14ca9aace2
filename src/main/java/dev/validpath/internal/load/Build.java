package dev.validpath.internal.load;

import com.google.common.base.Suppliers;
import dev.validpath.check.InputException;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.library.Models;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.archive.ClassFile;
import dev.validpath.internal.load.archive.Inputs;
import dev.validpath.internal.load.archive.UnusableInput;
import dev.validpath.internal.load.bytecode.BytecodeClasses;
import dev.validpath.internal.load.jimple.JimpleClasses;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Omissions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.support.Workers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The open inputs and libraries of a program, with the headers of its classes read and nothing
 * translated yet.
 */
public final class Build implements AutoCloseable {
  private final LoadOptions options;
  private final Translation translation;
  private final Omissions omissions = new Omissions();
  private final Inputs inputs;
  private final BytecodeClasses bytecode;
  private final JimpleClasses classes;
  private final List<ClassFile> jimpleInputs = new ArrayList<>();
  private final List<ClassFile> jimpleLibraries = new ArrayList<>();
  private final Supplier<Models> models;

  private Build(LoadOptions options, Translation translation) {
    this.options = options;
    this.translation = translation;
    inputs = new Inputs(options.choice().release(), omissions);
    bytecode = new BytecodeClasses(omissions, translation);
    classes = new JimpleClasses(bytecode, omissions, translation);
    models = Suppliers.memoize(() -> Models.load(options.models()));
  }

  /** Reads what can be read, or throws an {@link InputException} if that is nothing. */
  public static Build open(LoadOptions options, Translation translation) {
    Build build = new Build(options, translation);
    try {
      Workers.both(options.threads(), build.models, build::read);
      return build;
    } catch (RuntimeException | Error e) {
      build.close();
      throw e;
    }
  }

  private Build read() {
    List<Inputs.Contents> libraries =
        Inputs.expand(options.classpath(), options.warnings()).stream()
            .map(this::openLibrary)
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
    classes.add(jimpleInputs, JavaClass.Origin.APPLICATION, options.threads(), options.deadline());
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
    return this;
  }

  private Inputs.Contents openLibrary(Path library) {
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

  public BytecodeClasses bytecode() {
    return bytecode;
  }

  public Models models() {
    return models.get();
  }

  /** Whether it has class files alone, and all so far could be read. */
  public boolean isAllBytecode() {
    return jimpleInputs.isEmpty() && jimpleLibraries.isEmpty() && !omissions.any();
  }

  /** Makes the whole program. A build can be linked once. */
  public Program link() {
    return Loader.link(classes, models(), omissions, options, translation);
  }

  /** Makes a program in which the application's other methods are unknown code. */
  public Program link(Set<Procedure> methods) {
    List<Procedure> all = List.copyOf(methods);
    Workers.forEach(
        all.size(),
        options.threads(),
        options.deadline(),
        i -> bytecode.translateAlone(all.get(i)));
    return Loader.link(
        new PartialSource(
            classes,
            method ->
                method.owner().origin() == JavaClass.Origin.APPLICATION
                    && !(methods.contains(method) && method.hasCode())),
        models(),
        omissions,
        options,
        translation);
  }

  @Override
  public void close() {
    inputs.close();
  }
}
