package dev.validpath.execution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.execution.GeneratedProgram.Recursion;
import dev.validpath.internal.core.dataflow.StronglyConnectedComponents;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.options.Translation;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeneratedProgramTest {
  @TempDir Path folder;

  @Test
  void aSeedAlwaysGivesTheSameProgram() {
    assertThat(GeneratedProgram.of(7, Recursion.ALLOWED))
        .isEqualTo(GeneratedProgram.of(7, Recursion.ALLOWED));
  }

  @Test
  void someProgramsAreRecursive() {
    assertThat(programs(5, Recursion.ALLOWED)).anyMatch(GeneratedProgramTest::hasCycle);
  }

  @Test
  void withoutRecursionTheCallGraphHasNoCycle() {
    assertThat(programs(20, Recursion.NONE)).noneMatch(GeneratedProgramTest::hasCycle);
  }

  private List<Program> programs(int count, Recursion recursion) {
    List<GeneratedProgram> sources =
        LongStream.range(0, count).mapToObj(seed -> GeneratedProgram.of(seed, recursion)).toList();
    return CompiledProgram.compile(sources, folder).stream()
        .map(compiled -> compiled.closedWorld(Translation.SCOPED))
        .toList();
  }

  private static boolean hasCycle(Program program) {
    int[][] calls =
        program.procedures().stream().map(each -> callees(program, each)).toArray(int[][]::new);
    StronglyConnectedComponents components = new StronglyConnectedComponents(calls);
    return IntStream.range(0, calls.length)
        .anyMatch(
            caller ->
                Arrays.stream(calls[caller])
                    .anyMatch(callee -> components.together(caller, callee)));
  }

  private static int[] callees(Program program, Procedure caller) {
    return caller.code().nodes().stream()
        .flatMapToInt(node -> Arrays.stream(program.callees(node.id())))
        .toArray();
  }
}
