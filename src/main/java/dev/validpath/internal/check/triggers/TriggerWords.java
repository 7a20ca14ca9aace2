package dev.validpath.internal.check.triggers;

import static java.util.Objects.requireNonNull;

import dev.validpath.check.TraceStep;
import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.library.Annotations;
import dev.validpath.internal.core.library.Handler;
import dev.validpath.internal.core.location.Note;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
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
    String where =
        isFile()
            ? (way != null && way.handler() != null ? " in a file that it reads" : "")
            : input == null || input.part() == Handler.Part.BODY
                ? " in the body"
                : input.hasMembers()
                    ? " among the "
                        + (input.part() == Handler.Part.HEADER ? "headers" : "parameters")
                    : " in `" + input.name() + "`";
    return switch (absence.kind()) {
      case PARAMETER ->
          requireNonNull(input).part() == Handler.Part.BODY
              ? "with no body"
              : "with no " + input.part().name().toLowerCase(Locale.ROOT) + " " + name;
      case MEMBER -> "with no " + name + where;
      case DEFAULTED_MEMBER -> "with an explicit null for " + name + where;
      case OF_REQUEST ->
          "with no "
              + absence
                  .node()
                  .site()
                  .effects()
                  .property()
                  .replaceAll("Values$|(?<=Header)String$", "")
                  .replaceAll("(?<=.)(?=[A-Z])", " ")
                  .toLowerCase(Locale.ROOT)
              + (absence.name().isEmpty() ? "" : " " + name);
      case SETTING -> "with no " + name;
      case MATCH -> "when " + calledAt(absence.node()) + " gives nothing for " + key(input);
      case DOCUMENT ->
          "when "
              + key(input)
              + (absence.node().site().effects().has(Effect.BINDS_NOTHING)
                  ? " is empty"
                  : " is the text `null`");
    };
  }

  private static String calledAt(Node node) {
    return ((Statement.Call) node.statement()).displayName();
  }

  /** What the client calls the value that is looked up or parsed. */
  private String key(Handler.@Nullable Input input) {
    List<Object> steps = requireNonNull(way).term().steps();
    return steps.subList(0, Math.max(0, steps.lastIndexOf(Term.Step.FOUND))).stream()
        .filter(step -> !(step instanceof Term.Step))
        .map(
            step ->
                step instanceof Field field ? Annotations.nameInDocument(field) : step.toString())
        .reduce((first, last) -> last)
        .or(
            () ->
                Optional.ofNullable(input)
                    .filter(each -> each.part() != Handler.Part.BODY && !each.name().isEmpty())
                    .map(Handler.Input::name))
        .filter(name -> way.isExact())
        .map(name -> "`" + name + "`")
        .orElse(
            input != null && input.part() == Handler.Part.ARGUMENTS
                ? "an argument"
                : absence.kind() == Absence.Kind.DOCUMENT ? "the body" : "what was sent");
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
