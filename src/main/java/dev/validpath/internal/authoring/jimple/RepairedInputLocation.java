package dev.validpath.internal.authoring.jimple;

import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.sootup.SootClassHeaders;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sootup.core.frontend.OverridingBodySource;
import sootup.core.frontend.SootClassSource;
import sootup.core.inputlocation.AnalysisInputLocation;
import sootup.core.interceptor.BodyInterceptor;
import sootup.core.model.SootMethod;
import sootup.core.model.SourceType;
import sootup.core.types.ClassType;
import sootup.core.views.View;
import sootup.java.bytecode.frontend.inputlocation.JavaClassPathAnalysisInputLocation;
import sootup.java.core.JavaSootClassSource;
import sootup.java.core.JavaSootMethod;
import sootup.java.core.OverridingJavaClassSource;

/** SootUp's own classes of a JAR or folder, with our bodies in place of its mistranslated ones. */
public final class RepairedInputLocation implements AnalysisInputLocation {
  private final JavaClassPathAnalysisInputLocation headers;
  private final Hierarchy hierarchy;

  public RepairedInputLocation(Path input, SourceType type, Program program) {
    headers = new JavaClassPathAnalysisInputLocation(input.toString(), type, List.of());
    hierarchy = program.world().hierarchy();
  }

  private JavaSootClassSource repaired(JavaSootClassSource source) {
    JavaClass type = hierarchy.get(source.getClassType().getFullyQualifiedName());
    List<JavaSootMethod> methods = new ArrayList<>();
    for (SootMethod given : source.resolveMethods()) {
      JavaSootMethod method = (JavaSootMethod) given;
      Procedure procedure = type.declaredMethod(SootClassHeaders.signature(method));
      if (procedure != null && procedure.hasCode()) {
        method =
            method.withSource(
                new OverridingBodySource(
                    method.getSignature(), new JimpleMethod(procedure, null).method().getBody()));
      }
      methods.add(method);
    }
    return new OverridingJavaClassSource(source).withMethods(methods);
  }

  @Override
  public Optional<? extends SootClassSource> getClassSource(ClassType type, View view) {
    return headers.getClassSource(type, view).map(this::repaired);
  }

  @Override
  public Stream<? extends SootClassSource> getClassSources(View view) {
    return headers.getClassSources(view).map(this::repaired);
  }

  @Override
  public SourceType getSourceType() {
    return headers.getSourceType();
  }

  @Override
  public List<BodyInterceptor> getBodyInterceptors() {
    return List.of();
  }

  @Override
  public void close() {
    try {
      headers.close();
    } catch (Exception e) {
      throw new IllegalStateException("SootUp could not close its input location", e);
    }
  }
}
