package dev.validpath.internal.authoring.flow;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import dev.validpath.analysis.JoinLattice;
import dev.validpath.analysis.ValueFunction;
import dev.validpath.internal.core.analysis.SolvedAnalysis;
import dev.validpath.internal.core.analysis.values.Constants;
import dev.validpath.internal.core.analysis.values.ValueInstance;
import dev.validpath.internal.core.analysis.values.ValueProblem;
import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.library.LibraryTypes;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.core.solver.monotone.MonotoneEngine;
import dev.validpath.internal.support.Deadline;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;

/** All that an author's analysis says about a program. It is asked once for each site. */
public final class Directives<State> {
  final Program program;
  final Specification<State> specification;
  final LibraryTypes types;
  private final List<Places> places;
  private final Int2ObjectOpenHashMap<List<Directive<State>>> byNode =
      new Int2ObjectOpenHashMap<>();

  private Directives(
      Program program,
      Specification<State> specification,
      LibraryTypes types,
      List<Places> places) {
    this.program = program;
    this.specification = specification;
    this.types = types;
    this.places = places;
  }

  public static <State> Directives<State> ask(
      Program program, Specification<State> specification, Deadline deadline) {
    LibraryTypes types = new LibraryTypes(program.world().hierarchy());
    Directives<State> found =
        new Directives<>(
            program,
            specification,
            types,
            program.procedures().stream()
                .map(procedure -> new Places(procedure.code(), types))
                .toList());
    NodeSite.Shared shared =
        new NodeSite.Shared(
            new HashMap<>(),
            Suppliers.memoize(
                () ->
                    SolvedAnalysis.of(
                        new ValueInstance<>(
                            new ValueProblem<>(program, new Constants(), deadline), false),
                        MonotoneEngine.functional(MonotoneEngine.DEFAULT_CONTEXT_LIMIT),
                        deadline)));
    for (Procedure procedure : program.procedures()) {
      deadline.check();
      List<Node> nodes = procedure.code().nodes().stream().filter(Node::isReachable).toList();
      found.askAboutLiterals(procedure, nodes);
      for (Node node : nodes) {
        // A bridge only passes a call on, whose site has changed the states already.
        if (NodeSite.isSite(node) && (specification.marks() || !procedure.is(Opcodes.ACC_BRIDGE))) {
          List<Directive<State>> said = new ArrayList<>(0);
          specification
              .directives()
              .accept(new NodeSite(node, found.places(procedure), shared), said);
          said.forEach(directive -> found.add(node, directive));
        }
      }
      nodes.forEach(node -> Outcomes.place(node, found));
    }
    found.tabulateLambdas();
    return found;
  }

  /** A literal with a state is a variable that has that state from the procedure's start. */
  private void askAboutLiterals(Procedure procedure, List<Node> nodes) {
    nodes.stream()
        .flatMap(node -> node.statement().operands().stream())
        .filter(Constant.class::isInstance)
        .map(Constant.class::cast)
        .distinct()
        .forEach(
            literal ->
                literal
                    .boxed()
                    .map(specification.literals())
                    .filter(state -> !state.equals(specification.lattice().bottom()))
                    .ifPresent(
                        state ->
                            add(
                                procedure.code().start(),
                                new Directive.Set<>(
                                    places(procedure).addLiteral(literal),
                                    literal.toString(),
                                    state,
                                    Directive.When.ALWAYS))));
  }

  private void tabulateLambdas() {
    List<ValueFunction<State>> functions =
        all()
            .flatMap(
                each ->
                    each instanceof Directive.Change<State> change
                        ? Stream.of(change.function())
                        : Stream.empty())
            .distinct()
            .toList();
    if (functions.stream().anyMatch(Pointwise.class::isInstance)) {
      JoinLattice<State> lattice = specification.lattice();
      Set<State> states =
          StateTable.closure(
              lattice,
              all()
                  .flatMap(
                      each ->
                          each instanceof Directive.Set<State> set
                              ? Stream.of(set.state())
                              : Stream.empty())
                  .toList(),
              functions);
      byNode
          .values()
          .forEach(
              said ->
                  said.replaceAll(
                      each ->
                          each instanceof Directive.Change<State> change
                              ? new Directive.Change<>(
                                  change.place(),
                                  change.subject(),
                                  new StateTable<>(
                                      lattice, Maps.toMap(states, change.function()::apply)),
                                  change.when())
                              : each));
    }
  }

  /** The same program, with what each node's directives become in another analysis. */
  <Other> Directives<Other> map(
      Specification<Other> other, Function<Node, List<Directive<Other>>> directivesAt) {
    Directives<Other> mapped = new Directives<>(program, other, types, places);
    byNode.keySet().forEach(id -> mapped.byNode.put(id, directivesAt.apply(program.node(id))));
    return mapped;
  }

  void add(Node node, Directive<State> directive) {
    byNode.computeIfAbsent(node.id(), unused -> new ArrayList<>(1)).add(directive);
  }

  void remove(Node node, List<? extends Directive<State>> gone) {
    byNode.get(node.id()).removeAll(gone);
  }

  public List<Directive<State>> at(int node) {
    return byNode.getOrDefault(node, List.of());
  }

  public Stream<Directive<State>> all() {
    return byNode.values().stream().flatMap(List::stream);
  }

  public Specification<State> specification() {
    return specification;
  }

  Places places(Procedure procedure) {
    return places.get(procedure.id());
  }
}
