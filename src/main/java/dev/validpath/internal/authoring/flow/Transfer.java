package dev.validpath.internal.authoring.flow;

import static java.util.Objects.requireNonNull;

import dev.validpath.analysis.JoinLattice;
import dev.validpath.internal.authoring.regions.Binding;
import dev.validpath.internal.authoring.regions.Call;
import dev.validpath.internal.authoring.regions.FlowNode;
import dev.validpath.internal.authoring.regions.HeapGraph;
import dev.validpath.internal.authoring.regions.Label;
import dev.validpath.internal.authoring.regions.Place;
import dev.validpath.internal.authoring.regions.Region;
import dev.validpath.internal.authoring.regions.RegionMove;
import dev.validpath.internal.authoring.regions.Summary;
import dev.validpath.internal.core.dataflow.FlowFunctions;
import dev.validpath.internal.core.ir.LocalUse;
import dev.validpath.internal.core.ir.LocalVariable;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArraySet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What one node does to facts, worked out from its moves, its calls and the author's directives.
 */
final class Transfer<State> {

  /**
   * A directive's effect on one fact.
   *
   * @param target the fact that gets the new value
   * @param function null if the fact is cleared; a constant if it arises
   * @param strong whether the fact's old value ends
   * @param onOperand whether it is on what a call is given, rather than on what a statement gives
   * @param towards the one successor on whose edge it happens, or -1
   */
  record Effect<State>(
      int fact,
      int target,
      @Nullable StateFunction<State> function,
      boolean strong,
      boolean onOperand,
      int towards) {
    boolean arises() {
      return function != null && function.constant() != null;
    }
  }

  final FactRelation moves;

  final List<Effect<State>> effects = new ArrayList<>(0);

  /** The fact of the variable that the node assigns, or zero. */
  final int target;

  /** The facts that end if the node completes. */
  final IntList overwritten = new IntArrayList(0);

  /** The facts that go through every callee, and not past them. */
  final IntList entrusted = new IntArrayList(0);

  /** The facts that some callee may change. */
  final IntSet changedByCallees = new IntArraySet(0);

  /** In ascending order. */
  final int[] touched;

  /** In ascending order. */
  private final int[] callees;

  /** For each callee, the facts that go into it and then those that come back. */
  private final FactRelation[] passages;

  Transfer(
      FlowNode node,
      int[] callees,
      Function<HeapGraph, FactFrame> frames,
      ProgramSemantics<State> semantics) {
    FactFrame frame = frames.apply(node.heap());
    boolean spreads = semantics.specification().spreads();
    LocalUse assigned =
        node.isStatement() ? requireNonNull(node.node()).statement().target() : null;
    target = assigned == null ? FlowFunctions.ZERO : FactFrame.factOf(assigned.variable());
    FactRelation.Builder flows = new FactRelation.Builder();
    for (RegionMove move : node.moves()) {
      if (move instanceof RegionMove.Copy copy) {
        flows.add(frame.sources(copy.from()), frame.targets(copy.to()));
      } else if (move instanceof RegionMove.Derive derive && spreads) {
        flows.add(frame.sources(derive.from()), frame.targets(derive.to()));
      } else if (move instanceof RegionMove.Overwrite overwrite
          && overwrite.place() instanceof Place.Part cell) {
        Region region = frame.heap.region(cell.base());
        if (region.isSingle()) {
          frame.addCell(region, cell.label(), overwritten);
        }
      } else if (move instanceof RegionMove.Create create) {
        forget(frame, frame.heap.region(create.place()));
      }
    }
    moves = flows.build();
    this.callees = callees;
    passages = findPassages(node, frames, spreads);
    semantics
        .directivesAt(node.id())
        .forEach(directive -> addEffects(directive, requireNonNull(node.node()), frame, semantics));
    touched = findTouched();
  }

  /** The one object that a region had is dead when the next is made. */
  private void forget(FactFrame frame, Region region) {
    if (region.isSingle()) {
      region.cells().keySet().forEach(label -> frame.addCell(region, label, overwritten));
    }
  }

  private FactRelation[] findPassages(
      FlowNode node, Function<HeapGraph, FactFrame> frames, boolean spreads) {
    FactFrame caller = frames.apply(node.heap());
    // A method that is called back on several objects has a binding for each.
    FactRelation.Builder[] builders = new FactRelation.Builder[2 * callees.length];
    for (int i = 0; i < builders.length; i++) {
      builders[i] = new FactRelation.Builder();
    }
    for (int i = 0; i < node.bindings().size(); i++) {
      Binding binding = node.bindings().get(i);
      Procedure callee = binding.call().callee();
      // A fresh JVM inherits nothing from other runs.
      FactRelation.Builder in =
          callee.isJvmStart() ? new FactRelation.Builder() : builders[passage(callee.id())];
      FactRelation.Builder out = builders[passage(callee.id()) + 1];
      IntList written = new IntArrayList(0);
      bindValues(binding.call(), caller, in, out, spreads);
      bindCells(binding, caller, frames.apply(binding.callee()), in, out, written);
      if (i == 0
          && node.isStatement()
          && node.moves().stream().noneMatch(RegionMove.Invoke.class::isInstance)) {
        entrusted.addAll(written);
      } else {
        entrusted.retainAll(written);
      }
    }
    FactRelation[] built = new FactRelation[builders.length];
    for (int i = 0; i < built.length; i++) {
      built[i] = builders[i].build();
    }
    return built;
  }

  private static void bindValues(
      Call call,
      FactFrame caller,
      FactRelation.Builder in,
      FactRelation.Builder out,
      boolean spreads) {
    for (LocalVariable parameter : call.callee().code().parameters()) {
      call.arguments()
          .get(parameter.parameter())
          .ifPresent(
              argument -> {
                in.add(caller.sources(argument), IntList.of(FactFrame.factOf(parameter)));
                // An exception's own constructor passes its message to the JDK's.
                if (spreads
                    && parameter.parameter() == 0
                    && call.callee().isConstructor()
                    && argument instanceof Place.Root) {
                  out.add(IntList.of(FactFrame.factOf(parameter)), caller.targets(argument));
                }
              });
    }
    if (call.result() != null) {
      out.add(IntList.of(FactFrame.RESULT), caller.targets(call.result()));
    }
    out.add(FactFrame.THROWN, FactFrame.THROWN);
  }

  private void bindCells(
      Binding binding,
      FactFrame caller,
      FactFrame callee,
      FactRelation.Builder in,
      FactRelation.Builder out,
      IntList written) {
    List<Summary.Part> parts = binding.summary().parts();
    for (int index = 0; index < parts.size(); index++) {
      Summary.Part part = parts.get(index);
      Region image = binding.image(index);
      boolean input = index < binding.summary().inputs();
      if (!input && part.created()) {
        forget(caller, image);
      }
      for (Summary.Slot slot : part.slots()) {
        boolean strong = input && slot.written() && image.isSingle();
        if (slot.read() || slot.written()) {
          IntList own =
              IntList.of(callee.factOf(requireNonNull(part.region().cells().get(slot.label()))));
          IntList theirs = new IntArrayList(1);
          if (slot.read() || strong) {
            caller.addCells(image, slot.label(), theirs);
            in.add(theirs, own);
          }
          if (slot.written()) {
            out.add(own, caller.targets(image, slot.label()));
            if (slot.label().equals(Label.STATE)) {
              changedByCallees.addAll(caller.targets(image, slot.label()));
            }
          }
          if (strong) {
            written.addAll(theirs);
          }
        }
      }
    }
  }

  private void addEffects(
      Directive<State> directive, Node node, FactFrame frame, ProgramSemantics<State> semantics) {
    JoinLattice<State> lattice = semantics.specification().lattice();
    Place place = directive.place();
    Place holder = semantics.keepsStateInObject(node, place) ? place.then(Label.STATE) : place;
    Directive.When when =
        directive instanceof Directive.Update<State> update ? update.when() : Directive.When.ALWAYS;
    int towards = when.towards() == null ? -1 : when.towards().id();
    boolean strong =
        !when.weak() && (!(holder instanceof Place.Part) || frame.heap.region(place).isSingle());
    boolean onOperand =
        node.statement() instanceof Statement.Call call
            && !call.isConstructor()
            && !ProgramSemantics.isResult(node, place);
    if (directive instanceof Directive.Set<State> set) {
      frame
          .targets(holder)
          .forEach(
              fact ->
                  effects.add(
                      new Effect<>(
                          fact,
                          fact,
                          StateFunction.constant(lattice, set.state()),
                          strong,
                          onOperand,
                          towards)));
    } else if (directive instanceof Directive.Change<State> change) {
      StateFunction<State> function = new StateFunction<>(lattice, false, change.function(), null);
      // A value that was given its state as a string keeps it in its variable.
      frame
          .sources(place)
          .forEach(
              fact ->
                  effects.add(
                      new Effect<>(fact, fact, function, !when.weak(), onOperand, towards)));
      if (holder instanceof Place.Part) {
        frame
            .sources(holder)
            .forEach(
                from ->
                    frame
                        .targets(holder)
                        .forEach(
                            to ->
                                effects.add(
                                    new Effect<>(from, to, function, strong, onOperand, towards))));
      }
    } else if (directive instanceof Directive.Clear) {
      IntList facts = new IntArrayList(frame.sources(place));
      if (holder instanceof Place.Part && strong) {
        Region region = frame.heap.region(place);
        region.cells().keySet().stream()
            .filter(Label.CONTENTS::covers)
            .forEach(label -> frame.addCell(region, label, facts));
      }
      facts.forEach(fact -> effects.add(new Effect<>(fact, fact, null, true, onOperand, towards)));
    }
  }

  private int passage(int callee) {
    return 2 * Arrays.binarySearch(callees, callee);
  }

  FactRelation into(int callee) {
    return passages[passage(callee)];
  }

  FactRelation outOf(int callee) {
    return passages[passage(callee) + 1];
  }

  private int[] findTouched() {
    IntSet all = new IntOpenHashSet(overwritten);
    all.addAll(entrusted);
    all.add(target);
    moves.forEachSource(all::add);
    for (int callee : callees) {
      into(callee).forEachSource(all::add);
    }
    effects.forEach(effect -> all.add(effect.fact()));
    all.remove(FlowFunctions.ZERO);
    int[] sorted = all.toIntArray();
    Arrays.sort(sorted);
    return sorted;
  }
}
