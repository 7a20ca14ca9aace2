package dev.validpath.internal.load.jimple;

import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.load.archive.ClassFile;
import dev.validpath.internal.load.options.ClassSource;
import dev.validpath.internal.load.options.Omissions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.load.sootup.JimpleDecoder;
import dev.validpath.internal.support.Deadline;
import dev.validpath.internal.support.TextFiles;
import dev.validpath.internal.support.Workers;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Classes from Jimple text, beside those of another source. */
public final class JimpleClasses implements ClassSource {
  private final ClassSource others;
  private final Omissions omissions;
  private final Translation translation;
  private final Set<Path> seen = new HashSet<>();
  private final Map<String, String> locations = new HashMap<>();
  private final List<JavaClass> application = new ArrayList<>();
  private final Map<JavaClass, Map<String, ParsedJimpleBody>> untranslated =
      new ConcurrentHashMap<>();

  public JimpleClasses(ClassSource others, Omissions omissions, Translation translation) {
    this.others = others;
    this.omissions = omissions;
    this.translation = translation;
  }

  /** Reads files whole, libraries too: only its text says which class a file holds. */
  public void add(List<ClassFile> given, JavaClass.Origin origin, int threads, Deadline deadline) {
    List<ClassFile> files =
        given.stream()
            .filter(file -> seen.add(Path.of(file.location()).toAbsolutePath().normalize()))
            .toList();
    List<List<ParsedJimpleClass>> read =
        new ArrayList<>(Collections.nCopies(files.size(), List.of()));
    Workers.forEach(files.size(), threads, deadline, i -> read.set(i, read(files.get(i), origin)));
    for (int i = 0; i < files.size(); i++) {
      for (ParsedJimpleClass written : read.get(i)) {
        define(written, files.get(i).location());
      }
    }
  }

  private List<ParsedJimpleClass> read(ClassFile file, JavaClass.Origin origin) {
    String location = file.location();
    try {
      return ParsedJimpleClass.readAll(
          location, TextFiles.decode(file.content().read()), hierarchy(), origin);
    } catch (IOException e) {
      omissions.add(location, TextFiles.cause(e));

    } catch (JimpleSyntaxException e) {
      omissions.add(location + ":" + e.line(), String.valueOf(e.getMessage()));
    } catch (RuntimeException | StackOverflowError e) {
      omissions.add(location, "unreadable Jimple", e);
    }
    return List.of();
  }

  private void define(ParsedJimpleClass written, String location) {
    JavaClass type = written.header();
    boolean isInput = type.origin() == JavaClass.Origin.APPLICATION;
    if (hierarchy().add(type)) {
      type.setSourcePath(location.replace(File.separatorChar, '/'));
      locations.put(type.name(), location);
      untranslated.put(type, written.bodies());
      if (isInput) {
        application.add(type);
      }
    } else if (isInput) {
      String first = locations.getOrDefault(type.name(), "a class file");
      omissions.add(location, type.name() + " is already defined in " + first);
    }
  }

  @Override
  public Hierarchy hierarchy() {
    return others.hierarchy();
  }

  @Override
  public List<JavaClass> applicationClasses() {
    return Stream.concat(others.applicationClasses().stream(), application.stream()).toList();
  }

  @Override
  public void translate(JavaClass type) {
    Map<String, ParsedJimpleBody> bodies = untranslated.remove(type);
    if (bodies == null) {
      others.translate(type);
      return;
    }
    for (Procedure method : type.methods()) {
      ParsedJimpleBody body = bodies.get(method.signature());
      if (body != null) {
        try {
          JimpleDecoder.decode(hierarchy(), method, body.flow(), body, translation);
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
          omissions.add(
              type.sourcePath() + ":" + body.firstLine(), method + " cannot be translated", e);
        }
      }
    }
  }

  @Override
  public void translate(Procedure method) {
    if (untranslated.containsKey(method.owner())) {
      translate(method.owner());
    } else {
      others.translate(method);
    }
  }
}
