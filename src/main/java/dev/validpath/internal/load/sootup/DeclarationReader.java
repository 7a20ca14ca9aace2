package dev.validpath.internal.load.sootup;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ListMultimap;
import dev.validpath.internal.core.ir.Annotation;
import dev.validpath.internal.core.ir.Generics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.TypePath;
import org.objectweb.asm.TypeReference;
import org.objectweb.asm.signature.SignatureReader;
import org.objectweb.asm.signature.SignatureVisitor;

/**
 * Gathers the annotations and type variables of one class, field or method (JVMS 4.7.9 and 4.7.16
 * to 4.7.20).
 */
final class DeclarationReader {
  private final List<String> types;
  private final int hidden;
  private final ListMultimap<Integer, Annotation> onDeclaration = ArrayListMultimap.create(2, 2);
  private final ListMultimap<Integer, Annotation> onType = ArrayListMultimap.create(2, 2);
  private final ListMultimap<Integer, Annotation> onElements = ArrayListMultimap.create(2, 2);
  private final Map<Integer, String> variables = new HashMap<>(2);
  private final Map<String, List<Annotation>> bounds = new LinkedHashMap<>(2);
  private final Map<String, String> boundedByVariable = new HashMap<>(2);

  /**
   * Starts on a declaration.
   *
   * @param types the descriptor of the result or field, and then those of the parameters
   * @param hidden how many parameters the compiler has put before those of the source
   */
  DeclarationReader(List<String> types, int hidden, @Nullable String signature) {
    this.types = types;
    this.hidden = hidden;
    if (signature != null && types.size() == 1 && signature.startsWith("T")) {
      variables.put(Generics.RESULT, signature.substring(1, signature.length() - 1));
    } else if (signature != null && (signature.startsWith("<") || signature.startsWith("("))) {
      new SignatureReader(signature).accept(new Variables());
    }
  }

  AnnotationVisitor onDeclaration(int position, String annotation) {
    return new AnnotationReader(annotation, read -> onDeclaration.put(position, read));
  }

  @Nullable AnnotationVisitor onType(int target, @Nullable TypePath path, String annotation) {
    TypeReference reference = new TypeReference(target);
    String steps = path == null ? "" : path.toString().replace(".", "");
    int sort = reference.getSort();
    if (sort == TypeReference.CLASS_TYPE_PARAMETER_BOUND
        || sort == TypeReference.METHOD_TYPE_PARAMETER_BOUND) {
      List<Annotation> ofBound =
          bounds.values().stream().skip(reference.getTypeParameterIndex()).findFirst().orElse(null);
      return ofBound == null || !steps.isEmpty()
          ? null
          : new AnnotationReader(annotation, ofBound::add);
    }
    int position =
        sort == TypeReference.METHOD_FORMAL_PARAMETER
            ? hidden + reference.getFormalParameterIndex()
            : Generics.RESULT;
    if ((position == Generics.RESULT
            && sort != TypeReference.METHOD_RETURN
            && sort != TypeReference.FIELD)
        || position + 1 >= types.size()) {
      return null;
    }
    // A map's elements are its values.
    String element =
        types.get(position + 1).startsWith("[")
            ? "["
            : types.get(position + 1).endsWith("Map;") ? "1;" : "0;";
    ListMultimap<Integer, Annotation> into =
        steps.isEmpty() ? onType : steps.replace("*", "").equals(element) ? onElements : null;
    return into == null ? null : new AnnotationReader(annotation, read -> into.put(position, read));
  }

  /**
   * The annotations on the value at a position. The compiler records one that fits both
   * declarations and types twice. In {@code @A String @B []} that leaves {@code A} on the
   * declaration, though it is about the elements.
   */
  List<Annotation> annotationsAt(int position) {
    List<Annotation> ofType = onType.get(position);
    return Stream.concat(
            onDeclaration.get(position).stream()
                .filter(each -> ofType.isEmpty() || !onElements.containsEntry(position, each)),
            ofType.stream())
        .distinct()
        .toList();
  }

  Generics generics() {
    // With no annotation on the array itself, that copy is about the array, as it was before types
    // had annotations.
    ListMultimap<Integer, Annotation> elements =
        ImmutableListMultimap.copyOf(
            onElements.entries().stream()
                .filter(
                    each ->
                        onType.containsKey(each.getKey())
                            || !onDeclaration.containsEntry(each.getKey(), each.getValue()))
                .toList());
    return variables.isEmpty() && elements.isEmpty() && bounds.isEmpty()
        ? Generics.NONE
        : new Generics(
            Map.copyOf(variables), elements, Map.copyOf(bounds), Map.copyOf(boundedByVariable));
  }

  /**
   * Finds the type variables that are declared, and those that are a whole parameter, result or
   * bound.
   */
  private final class Variables extends SignatureVisitor {
    private String declared = "";
    private int position = hidden;

    Variables() {
      super(Opcodes.ASM9);
    }

    @Override
    public void visitFormalTypeParameter(String name) {
      declared = name;
      bounds.put(name, new ArrayList<>(1));
    }

    @Override
    public SignatureVisitor visitClassBound() {
      return whole(bound -> boundedByVariable.put(declared, bound));
    }

    @Override
    public SignatureVisitor visitInterfaceBound() {
      return visitClassBound();
    }

    @Override
    public SignatureVisitor visitParameterType() {
      int at = position++;
      return whole(name -> variables.put(at, name));
    }

    @Override
    public SignatureVisitor visitReturnType() {
      return whole(name -> variables.put(Generics.RESULT, name));
    }
  }

  private static SignatureVisitor whole(Consumer<String> variable) {
    return new SignatureVisitor(Opcodes.ASM9) {
      @Override
      public void visitTypeVariable(String name) {
        variable.accept(name);
      }

      @Override
      public SignatureVisitor visitArrayType() {
        return new SignatureVisitor(Opcodes.ASM9) {};
      }

      @Override
      public SignatureVisitor visitTypeArgument(char wildcard) {
        return visitArrayType();
      }
    };
  }
}
