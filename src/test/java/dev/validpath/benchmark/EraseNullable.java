package dev.validpath.benchmark;

import com.google.common.io.MoreFiles;
import dev.validpath.ValidPath;
import dev.validpath.check.Finding;
import dev.validpath.check.Report;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.TypeReference;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeAnnotationNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * Erases one {@code @Nullable} at a time from a marked library, and counts how often {@code
 * null-contract} reports the null that flows there. The flows are found with ASM alone: a literal
 * null, or a nullable parameter or field that its method never reads again.
 */
public final class EraseNullable {
  private static final String NULLABLE = "Lorg/jspecify/annotations/Nullable;";
  private static final int RESULT = -1;

  /** A field, or a method's parameter or result. */
  private record Declaration(String owner, String name, String descriptor, int position) {}

  /** Where a null gets to a declaration. */
  private record Flow(Declaration to, String inClass, int line, String source) {}

  private final Map<String, ClassNode> classes = new TreeMap<>();

  private EraseNullable(Path jar) throws IOException {
    try (FileSystem archive = FileSystems.newFileSystem(jar);
        Stream<Path> files = Files.walk(archive.getPath("/"))) {
      for (Path file :
          files
              .filter(each -> each.toString().matches("/(?!META-INF|module-info).*[.]class"))
              .toList()) {
        ClassNode type = new ClassNode();
        new ClassReader(Files.readAllBytes(file)).accept(type, 0);
        classes.put(type.name, type);
      }
    }
  }

  /** Takes a number of places, the library, and its class path. */
  public static void main(String[] args) throws IOException, AnalyzerException {
    Path[] jars = Stream.of(args).skip(1).map(Path::of).toArray(Path[]::new);
    EraseNullable library = new EraseNullable(jars[0]);
    List<Flow> flows = library.flows();
    Collections.shuffle(flows, new Random(1));
    Set<Declaration> taken = new HashSet<>();
    List<Flow> chosen =
        flows.stream()
            .filter(flow -> taken.add(flow.to()))
            .limit(Integer.parseInt(args[0]))
            .toList();
    int reported = 0;
    for (Flow flow : chosen) {
      if (library.isReportedWithout(flow, jars)) {
        reported++;
      } else {
        System.out.println("missed: " + flow);
      }
    }
    System.out.println(reported + " of " + chosen.size() + " reported");
  }

  private List<Flow> flows() throws AnalyzerException {
    List<Flow> flows = new ArrayList<>();
    for (ClassNode type : classes.values()) {
      for (MethodNode method : type.methods) {
        Frame<SourceValue>[] frames =
            new Analyzer<>(new SourceInterpreter()).analyze(type.name, method);
        int line = -1;
        for (int i = 0; i < frames.length && (method.access & Opcodes.ACC_BRIDGE) == 0; i++) {
          AbstractInsnNode instruction = method.instructions.get(i);
          line = instruction instanceof LineNumberNode number ? number.line : line;
          List<Declaration> takers =
              frames[i] == null ? List.of() : takersAt(type, method, instruction);
          for (int k = 0; k < takers.size(); k++) {
            for (AbstractInsnNode source :
                frames[i].getStack(frames[i].getStackSize() - takers.size() + k).insns.stream()
                    .sorted(Comparator.comparing(method.instructions::indexOf))
                    .toList()) {
              String kind = kindOfNull(type, method, source);
              if (kind != null && annotationOn(takers.get(k)).isPresent()) {
                flows.add(new Flow(takers.get(k), type.name, line, kind));
              }
            }
          }
        }
      }
    }
    return flows;
  }

  /** The declarations that get the values on top of the stack. */
  private static List<Declaration> takersAt(
      ClassNode type, MethodNode method, AbstractInsnNode instruction) {
    if (instruction instanceof MethodInsnNode call) {
      return IntStream.range(0, Type.getArgumentCount(call.desc))
          .mapToObj(i -> new Declaration(call.owner, call.name, call.desc, i))
          .toList();
    } else if (instruction instanceof FieldInsnNode field
        && (field.getOpcode() == Opcodes.PUTFIELD || field.getOpcode() == Opcodes.PUTSTATIC)) {
      return List.of(new Declaration(field.owner, field.name, field.desc, RESULT));
    }
    return instruction.getOpcode() == Opcodes.ARETURN
        ? List.of(new Declaration(type.name, method.name, method.desc, RESULT))
        : List.of();
  }

  /** A value that is read only once cannot have been tested. */
  private @Nullable String kindOfNull(ClassNode type, MethodNode method, AbstractInsnNode source) {
    List<AbstractInsnNode> all = List.of(method.instructions.toArray());
    if (source instanceof FieldInsnNode read) {
      return annotationOn(new Declaration(read.owner, read.name, read.desc, RESULT)).isPresent()
              && all.stream()
                      .filter(
                          each ->
                              each instanceof FieldInsnNode other && other.name.equals(read.name))
                      .count()
                  == 1
          ? "a field"
          : null;
    } else if (source instanceof VarInsnNode load
        && all.stream()
                .filter(each -> each instanceof VarInsnNode other && other.var == load.var)
                .count()
            == 1) {
      int slot = (method.access & Opcodes.ACC_STATIC) == 0 ? 1 : 0;
      Type[] parameters = Type.getArgumentTypes(method.desc);
      for (int i = 0; i < parameters.length; slot += parameters[i++].getSize()) {
        if (slot == load.var
            && annotationOn(new Declaration(type.name, method.name, method.desc, i)).isPresent()) {
          return "a parameter";
        }
      }
    }
    return source.getOpcode() == Opcodes.ACONST_NULL ? "a literal" : null;
  }

  /** The list that holds a declaration's {@code @Nullable}, and that annotation. */
  private Optional<Map.Entry<List<TypeAnnotationNode>, TypeAnnotationNode>> annotationOn(
      Declaration declaration) {
    ClassNode type = classes.get(declaration.owner());
    // The positions in an inner class's or an enum's constructor are shifted.
    if (type == null
        || (declaration.name().equals("<init>")
            && ((type.access & Opcodes.ACC_ENUM) != 0
                || type.fields.stream().anyMatch(field -> field.name.startsWith("this$"))))) {
      return Optional.empty();
    }
    return Stream.concat(
            type.fields.stream()
                .filter(
                    field ->
                        field.name.equals(declaration.name())
                            && field.desc.equals(declaration.descriptor()))
                .flatMap(field -> Stream.ofNullable(field.visibleTypeAnnotations)),
            type.methods.stream()
                .filter(
                    method ->
                        method.name.equals(declaration.name())
                            && method.desc.equals(declaration.descriptor()))
                .flatMap(method -> Stream.ofNullable(method.visibleTypeAnnotations)))
        .flatMap(
            list ->
                list.stream()
                    .filter(
                        each ->
                            each.desc.equals(NULLABLE)
                                && each.typePath == null
                                && standsAt(
                                    new TypeReference(each.typeRef), declaration.position()))
                    .map(each -> Map.entry(list, each)))
        .findFirst();
  }

  private static boolean standsAt(TypeReference reference, int position) {
    return position == RESULT
        ? reference.getSort() == TypeReference.FIELD
            || reference.getSort() == TypeReference.METHOD_RETURN
        : reference.getSort() == TypeReference.METHOD_FORMAL_PARAMETER
            && reference.getFormalParameterIndex() == position;
  }

  /**
   * Checks the changed class and the one with the flow. The rest of the library is on the class
   * path.
   */
  private boolean isReportedWithout(Flow flow, Path[] jars) throws IOException {
    Map.Entry<List<TypeAnnotationNode>, TypeAnnotationNode> erased =
        annotationOn(flow.to()).orElseThrow();
    Path folder = Files.createTempDirectory("erased");
    erased.getKey().remove(erased.getValue());
    for (String name : List.of(flow.to().owner(), flow.inClass())) {
      ClassWriter writer = new ClassWriter(0);
      classes.get(name).accept(writer);
      Files.write(folder.resolve(name.replace('/', '.') + ".class"), writer.toByteArray());
    }
    erased.getKey().add(erased.getValue());
    Report report = ValidPath.of(folder).classpath(jars).rules("null-contract").check();
    MoreFiles.deleteRecursively(folder);
    return report.findings().stream()
        .map(Finding::location)
        .anyMatch(
            place ->
                place.className().equals(flow.inClass().replace('/', '.'))
                    && place.line().orElse(0) == flow.line());
  }
}
