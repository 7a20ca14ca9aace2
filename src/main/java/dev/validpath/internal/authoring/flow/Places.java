package dev.validpath.internal.authoring.flow;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.authoring.regions.Label;
import dev.validpath.internal.authoring.regions.Place;
import dev.validpath.internal.core.ir.Code;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.DeclaredTypes;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.library.LibraryTypes;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The places that a procedure's operands and fields stand for. */
public final class Places {

  private final LibraryTypes types;
  private final Place.Root[] variables;
  private final Map<Constant, Place.Root> literals = new LinkedHashMap<>(0);

  Places(Code code, LibraryTypes types) {
    this.types = types;
    boolean[] objects = new boolean[code.variables().size()];
    for (boolean changed = true; changed; ) {
      changed = false;
      for (LocalVariable variable : code.variables()) {
        if (!objects[variable.index()] && mayGetObject(code, variable, objects)) {
          objects[variable.index()] = true;
          changed = true;
        }
      }
    }
    variables =
        code.variables().stream()
            .map(each -> Place.Root.of(each, objects[each.index()]))
            .toArray(Place.Root[]::new);
  }

  private boolean mayGetObject(Code code, LocalVariable variable, boolean[] objects) {
    if (variable.kind() != ValueKind.REFERENCE) {
      return false;
    } else if (variable.parameter() >= 0
        && types.isObject(DeclaredTypes.typeAssignedBy(code.start(), variable))) {
      return true;
    }
    for (Node definition : variable.definitions()) {
      boolean object =
          (definition.statement() instanceof Statement.Assign assign
                  && assign.value() instanceof Operand copied)
              ? copied instanceof LocalUse local && objects[local.index()]
              : types.isObject(DeclaredTypes.typeAssignedBy(definition, variable));
      if (object) {
        return true;
      }
    }
    return false;
  }

  public Place of(LocalVariable variable) {
    return variables[variable.index()];
  }

  /** Null for a constant, unless it is a literal with a state. */
  public @Nullable Place of(@Nullable Operand operand) {
    return operand instanceof LocalUse local ? variables[local.index()] : literals.get(operand);
  }

  /** Gives a literal a root, after those of the variables. */
  Place addLiteral(Constant literal) {
    Place.Root root = new Place.Root(rootCount(), false);
    literals.put(literal, root);
    return root;
  }

  Optional<Constant> literalOf(int fact) {
    return literals.keySet().stream()
        .filter(each -> FactFrame.factOf(requireNonNull(literals.get(each))) == fact)
        .findFirst();
  }

  int rootCount() {
    return Place.Root.FIRST_VARIABLE + variables.length + literals.size();
  }

  /** The same, where a signature may say more about the operand's type. */
  @Nullable Place of(Operand operand, String type) {
    Place place = of(operand);
    return place != null && place.isObject() && !types.isObject(type)
        ? place.holding(false)
        : place;
  }

  /** A constant of a class has one value, so nothing is lost by sharing it. */
  Place of(@Nullable LocalUse base, Field field) {
    Place owner =
        base != null
            ? of(base.variable())
            : field.isFinal() ? Place.Unnamed.SHARED : Place.Root.STATICS;
    return new Place.Part(owner, Label.of(field), types.isObject(field.descriptor()));
  }

  Place element(LocalUse array, Operand index, Label otherwise, boolean object) {
    return new Place.Part(
        of(array.variable()),
        index instanceof Constant known ? Label.keyed(known) : otherwise,
        object);
  }
}
