package dev.validpath.junit;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Supplies the parameters that are marked {@link Analysed}. */
final class FixtureResolver implements ParameterResolver {
  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == Fixture.class
        && parameter.isAnnotated(Analysed.class);
  }

  @Override
  public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    return context
        .getRoot()
        .getStore(ExtensionContext.Namespace.create(Fixture.class))
        .getOrComputeIfAbsent(
            parameter.findAnnotation(Analysed.class).orElseThrow(),
            FixtureResolver::load,
            Fixture.class);
  }

  private static Fixture load(Analysed wanted) {
    Stream<Path> inputs =
        Stream.concat(
            Arrays.stream(wanted.value()).map(Path::of),
            Arrays.stream(wanted.classes()).flatMap(type -> ClassFiles.of(type).stream()));
    return Fixture.of(inputs.toArray(Path[]::new)).withEntries(wanted.entries());
  }
}
