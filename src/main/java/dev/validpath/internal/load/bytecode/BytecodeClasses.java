package dev.validpath.internal.load.bytecode;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Annotation;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.load.archive.ClassFile;
import dev.validpath.internal.load.options.ClassSource;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Omissions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.load.sootup.ClassHeaders;
import dev.validpath.internal.load.sootup.JimpleDecoder;
import dev.validpath.internal.load.sootup.PlatformClasses;
import dev.validpath.internal.support.Workers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.JSRInlinerAdapter;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** Classes from class files: the inputs at once, and the class path and the JDK on demand. */
public final class BytecodeClasses implements ClassSource {
  private static final int MAGIC = 0xCAFEBABE;
  private static final int MAJOR_VERSION_OFFSET = 6;

  /** A class file's major version is its Java release plus this. */
  private static final int MAJOR_VERSION_BASE = 44;

  private static final Pattern VERSION_FOLDER = Pattern.compile("META-INF/versions/\\d+/");

  private final Hierarchy hierarchy = new Hierarchy(this::find);
  private final PlatformClasses platform = new PlatformClasses();
  private final SootUpTranslator sootUp = new SootUpTranslator();
  private final Map<String, ClassFile> libraries = new HashMap<>();
  private final Map<JavaClass, ClassBytes> untranslated = new ConcurrentHashMap<>();

  /** The methods that were translated one by one. */
  private final Set<Procedure> tried = ConcurrentHashMap.newKeySet();

  private final List<JavaClass> application = new ArrayList<>();
  private final Map<ClassFile.Content, List<Annotation>> modules = new ConcurrentHashMap<>();
  private final Omissions omissions;
  private final Translation translation;

  public BytecodeClasses(Omissions omissions, Translation translation) {
    this.omissions = omissions;
    this.translation = translation;
  }

  /** Adds a library's classes. The first of a name wins, as on the JVM's class path. */
  public void addLibrary(List<ClassFile> files) {
    files.forEach(
        file -> libraries.putIfAbsent(file.pathIsName() ? file.path() : pathByContent(file), file));
  }

  private static String pathByContent(ClassFile file) {
    try {
      return new ClassReader(file.content().read()).getClassName() + ".class";
    } catch (IOException | RuntimeException e) {
      return file.path(); // It is reported if a call needs it.
    }
  }

  /** Reads the headers of an input's classes. */
  public void addApplication(List<ClassFile> files, LoadOptions options) {
    @Nullable JavaClass[] headers = new JavaClass[files.size()];
    Workers.forEach(
        files.size(),
        options.threads(),
        options.deadline(),
        i -> headers[i] = read(files.get(i), JavaClass.Origin.APPLICATION));
    warnIfNewerThanJdk(headers, options);
    List<String> duplicates = new ArrayList<>();
    for (int i = 0; i < headers.length; i++) {
      JavaClass header = headers[i];
      if (header == null) {
        continue;
      }
      boolean chosen = options.choice().chooses(header.name());
      if (chosen && hierarchy.add(header)) {
        application.add(header);
        continue;
      }
      untranslated.remove(header);
      if (chosen) {
        duplicates.add(header.name() + " is defined again in " + files.get(i).location());
      } else {
        libraries.putIfAbsent(header.name().replace('.', '/') + ".class", files.get(i));
      }
    }
    if (!duplicates.isEmpty()) {
      options
          .warnings()
          .accept(
              duplicates.get(0)
                  + (duplicates.size() > 1
                      ? ", as are " + (duplicates.size() - 1) + " more classes of that input"
                      : "")
                  + "; the first definition is used");
    }
  }

  private void warnIfNewerThanJdk(@Nullable JavaClass[] classes, LoadOptions options) {
    int running = Runtime.version().feature();
    Arrays.stream(classes)
        .filter(Objects::nonNull)
        .map(untranslated::get)
        .mapToInt(
            file -> file.reader().readUnsignedShort(MAJOR_VERSION_OFFSET) - MAJOR_VERSION_BASE)
        .filter(release -> release > running)
        .max()
        .ifPresent(
            release ->
                options
                    .warnings()
                    .accept(
                        "the input is for Java %d, and the JDK that is modelled is %d; what it lacks counts as unknown code"
                            .formatted(release, running)));
  }

  private @Nullable JavaClass read(ClassFile file, JavaClass.Origin origin) {
    try {
      byte[] bytes = file.content().read();
      if (bytes.length < Integer.BYTES || ByteBuffer.wrap(bytes).getInt() != MAGIC) {
        throw new IOException("it does not start as a class file does");
      }
      ClassReader reader = new ClassReader(bytes);
      JavaClass type = ClassHeaders.read(hierarchy, reader, origin);
      if (file.module() != null) {
        type.setModuleAnnotations(
            modules.computeIfAbsent(file.module(), module -> annotationsOf(module, file)));
      }
      Matcher versioned = VERSION_FOLDER.matcher(file.location().replace('\\', '/'));
      if (versioned.find()) {
        // The class of the same name for other releases has another source.
        type.setSourcePath(versioned.group() + type.sourcePath());
      }
      untranslated.put(type, new ClassBytes(bytes, reader));
      return type;
    } catch (IOException | RuntimeException | StackOverflowError e) {
      omissions.add(file.location(), "unreadable class file", e);
      return null;
    }
  }

  private List<Annotation> annotationsOf(ClassFile.Content module, ClassFile member) {
    try {
      return ClassHeaders.read(hierarchy, new ClassReader(module.read()), JavaClass.Origin.LIBRARY)
          .annotations();
    } catch (IOException | RuntimeException e) {
      omissions.add(
          "the module-info.class beside " + member.location(), "unreadable class file", e);
      return List.of();
    }
  }

  private @Nullable JavaClass find(Hierarchy owner, String name) {
    JavaClass known = platform.find(owner, name);
    if (known != null) {
      return known;
    }
    ClassFile file = libraries.get(name.replace('.', '/') + ".class");
    JavaClass type = file == null ? null : read(file, JavaClass.Origin.LIBRARY);
    return type != null && type.name().equals(name) ? type : null;
  }

  @Override
  public Hierarchy hierarchy() {
    return hierarchy;
  }

  @Override
  public List<JavaClass> applicationClasses() {
    return application;
  }

  @Override
  public void translate(JavaClass type) {
    translate(type, untranslated.remove(type), method -> !tried.contains(method));
  }

  @Override
  public void translate(Procedure method) {
    if (method.owner().origin() != JavaClass.Origin.LIBRARY) {
      translate(method.owner());
    } else {
      translateAlone(method);
    }
  }

  /** Leaves the other methods of its class as they are. */
  public void translateAlone(Procedure method) {
    if (tried.add(method)) {
      translate(method.owner(), untranslated.get(method.owner()), method::equals);
    }
  }

  /** The file of an application's class, until all of that is translated. */
  public ClassBytes fileOf(JavaClass type) {
    return requireNonNull(untranslated.get(type));
  }

  /** By the paths of their classes. */
  public Map<String, ClassFile> libraries() {
    return Collections.unmodifiableMap(libraries);
  }

  private void translate(JavaClass type, @Nullable ClassBytes file, Predicate<Procedure> chosen) {
    if (file == null) {
      return;
    }
    try {
      file.reader()
          .accept(
              new ClassVisitor(Opcodes.ASM9) {
                @Override
                public @Nullable MethodVisitor visitMethod(
                    int access,
                    String name,
                    String descriptor,
                    @Nullable String signature,
                    String @Nullable [] exceptions) {
                  Procedure declared = type.declaredMethod(name + descriptor);
                  if (declared == null || !chosen.test(declared)) {
                    return null;
                  }
                  return new JSRInlinerAdapter(
                      Opcodes.ASM9, null, access, name, descriptor, signature, exceptions) {
                    @Override
                    public void visitEnd() {
                      translate(declared, this, super::visitEnd);
                    }
                  };
                }
              },
              ClassReader.SKIP_FRAMES);
    } catch (RuntimeException | StackOverflowError e) {
      omissions.add(type.name(), "unreadable code", e);
    }
  }

  private void translate(Procedure procedure, MethodNode method, Runnable inlineSubroutines) {
    JavaClass type = procedure.owner();
    if (method.instructions.size() == 0) {
      return;
    }
    try {
      inlineSubroutines.run();
      if (translation == Translation.LEAN) {
        CoverageProbes.remove(method);
      }
      SootUpTranslator.Jimple jimple =
          translation == Translation.UNREPAIRED
              ? sootUp.translateUnrepaired(type, method)
              : sootUp.translate(type, method, translation == Translation.LEAN);
      JimpleDecoder.decode(hierarchy, procedure, jimple.body(), jimple.notes(), translation);
    } catch (AnalyzerException | RuntimeException | AssertionError | StackOverflowError e) {
      omissions.add(procedure.toString(), "cannot be translated", e);
    }
  }
}
