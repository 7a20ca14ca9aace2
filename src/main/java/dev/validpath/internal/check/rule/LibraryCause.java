package dev.validpath.internal.check.rule;

import dev.validpath.internal.core.ir.Node;
import org.jspecify.annotations.Nullable;

/**
 * The application's call of a library, on which a fault rests.
 *
 * @param when a clause such as " when key.isEmpty()" that says when it gives the value; may be
 *     empty
 * @param onClassPath whether the class path's code or annotations say so, and not a model
 * @param silencingModel a line for a models file after which the call gives no such value
 */
public record LibraryCause(
    Node call, String when, boolean onClassPath, @Nullable String silencingModel) {}
