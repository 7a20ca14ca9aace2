package dev.validpath.internal.core.program;

import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The statements that write each field. */
public final class FieldWrites {
  /** One of them. */
  public record Write(Node node, Operand value) {
    public Procedure procedure() {
      return node.procedure();
    }

    public boolean isNull() {
      return value.equals(Constant.NULL);
    }

    public List<Code.Source> sources() {
      return procedure().code().sourcesOf(node, value);
    }
  }

  private final Map<Field, List<Write>> byField = new HashMap<>();

  FieldWrites(Node[] nodes) {
    for (Node node : nodes) {
      if (node.statement() instanceof Statement.FieldWrite write && node.isReachable()) {
        byField
            .computeIfAbsent(write.field(), unused -> new ArrayList<>(1))
            .add(new Write(node, write.value()));
      }
    }
  }

  public List<Write> to(Field field) {
    return byField.getOrDefault(field, List.of());
  }
}
