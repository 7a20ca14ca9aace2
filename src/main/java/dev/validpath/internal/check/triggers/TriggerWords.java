package dev.validpath.internal.check.triggers;

import static java.util.Objects.requireNonNull;

import dev.validpath.check.TraceStep;
import dev.validpath.internal.core.ir.CallEffects;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.Handler;
import dev.validpath.internal.core.library.Members;
import dev.validpath.internal.core.location.Note;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts a trigger into words. */
record TriggerWords(Absence absence, @Nullable WayIn way) {
  String sentence() {
    Handler handler = way == null ? null : way.handler();
    String when =
        handler == null
            ? (isFile()
                ? "a file"
                : absence.kind() == Absence.Kind.SETTING ? "a configuration" : "a request")
            : switch (handler.kind()) {
              case REQUEST -> handler.route();
              case MESSAGE -> "a message to " + handler.route();
              case COMMAND -> "a run of " + handler.route();
            };
    return "fails for " + when + " " + lack();
  }

  private boolean isFile() {
    return way != null && Triggers.isFile(way);
  }

  private String lack() {
    Handler.Input input = way == null ? null : way.input();
    String name = "`" + absence.name() + "`";
    CallEffects effects = absence.node().site().effects();
    return switch (absence.kind()) {
      case PARAMETER ->
          requireNonNull(input).part() == Handler.Part.BODY
              ? "with no body"
              : "with no " + input.part().name().toLowerCase(Locale.ROOT) + " " + name;
      case MEMBER -> "with no " + member(input);
      case DEFAULTED_MEMBER -> "with an explicit null for " + member(input);
      case OF_REQUEST ->
          "with no "
              + effects
                  .property()
                  .replaceAll("Values$|(?<=Header)String$", "")
                  .replaceAll("(?<=.)(?=[A-Z])", " ")
                  .toLowerCase(Locale.ROOT)
              + (absence.name().isEmpty() ? "" : " " + name);
      case SETTING -> "with no " + name;
      case MATCH -> "when " + calledAt(absence.node()) + " gives nothing for " + lookedUp(input);
      case DOCUMENT ->
          "when "
              + lookedUp(input)
              + (effects.has(Effect.BINDS_NOTHING) && (input == null || input.mayBeEmpty())
                  ? " is empty"
                  : " is the text `null`");
    };
  }

  private static String calledAt(Node node) {
    return ((Statement.Call) node.statement()).displayName();
  }

  /** The member, by its path from the document's root, and the document. */
  private String member(Handler.@Nullable Input input) {
    WayIn known = requireNonNull(way);
    List<Object> steps = known.term().steps();
    String path =
        known.isExact() ? pathOf(steps.subList(known.term().lastHop() + 1, steps.size())) : "";
    String where =
        isFile()
            ? (known.handler() != null ? " in a file that it reads" : "")
            : known.term().lastHop() >= 0 || !known.isExact()
                ? " in " + lookedUp(input)
                : input != null && input.part() == Handler.Part.BODY
                    ? " in the body"
                    : input != null && input.part() == Handler.Part.HEADER
                        ? " among the headers"
                        : " among the parameters";
    return "`" + (path.isEmpty() ? absence.name() : path) + "`" + where;
  }

  private static String pathOf(List<Object> steps) {
    return steps.stream()
        .map(
            step ->
                step instanceof Field field
                    ? "." + Members.nameOf(field)
                    : step instanceof String key
                        ? "." + key
                        : step == Term.Step.ELEMENT ? "[]" : "")
        .collect(Collectors.joining())
        .replaceFirst("^[.]", "");
  }

  /** What the client calls the value that is looked up or parsed. */
  private String lookedUp(Handler.@Nullable Input input) {
    WayIn known = requireNonNull(way);
    Term before = known.term().prefix(Math.max(0, known.term().lastHop()));
    String path = pathOf(before.steps().subList(before.lastHop() + 1, before.steps().size()));
    if (input != null && input.part() == Handler.Part.ARGUMENTS) {
      return "an argument";
    } else if (!known.isExact() || path.equals("[]") || (path.isEmpty() && before.lastHop() >= 0)) {
      return "what was sent";
    } else if (input == null
        || input.part() == Handler.Part.BODY
        || input.hasMembers()
        || before.lastHop() >= 0) {
      return path.isEmpty()
          ? (absence.kind() == Absence.Kind.MATCH ? "what was sent" : "the body")
          : "`" + path + "`";
    }
    return "`" + input.name() + "`";
  }

  /** From the handler up to the method in which the null arises. */
  List<TraceStep> notes() {
    return way == null
        ? List.of()
        : way.calls().stream()
            .filter(
                call ->
                    call.statement() instanceof Statement.Call
                        && !call.procedure().owner().isLambda())
            .<TraceStep>map(call -> Note.at(call, "the input is passed to " + calledAt(call)))
            .toList();
  }
}
