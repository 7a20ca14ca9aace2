package dev.validpath.internal.load.jimple;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sootup.core.signatures.PackageName;
import sootup.core.types.ArrayType;
import sootup.core.types.ClassType;
import sootup.core.types.Type;
import sootup.java.core.types.JavaClassType;
import sootup.jimple.JimpleParser;
import sootup.jimple.frontend.JimpleConverterUtil;

/**
 * Resolves the type names of one file. SootUp alone ignores imports in arrays and lists, and its
 * cache takes {@code a.ba} and {@code aa.b} for one class.
 */
final class ParsedJimpleTypes extends JimpleConverterUtil {
  private final Path file;

  ParsedJimpleTypes(Path file) {
    super(file);
    this.file = file;
  }

  Path file() {
    return file;
  }

  @Override
  public JavaClassType getClassType(String name) {
    int dot = name.lastIndexOf('.');
    JavaClassType cached = (JavaClassType) super.getClassType(name);
    return dot < 0 || cached.getFullyQualifiedName().equals(name)
        ? cached
        : new JavaClassType(name.substring(dot + 1), new PackageName(name.substring(0, dot)));
  }

  @Override
  public Type getType(String name) {
    int bracket = name.indexOf('[');
    if (bracket > 0) {
      return new ArrayType(getType(name.substring(0, bracket)), (name.length() - bracket) / 2);
    }
    Type type = super.getType(name);
    return type instanceof ClassType ? getClassType(name) : type;
  }

  @Override
  public List<Type> getTypeList(JimpleParser.@Nullable Type_listContext list) {
    return list == null
        ? List.of()
        : list.type().stream().map(type -> getType(type.getText())).toList();
  }
}
