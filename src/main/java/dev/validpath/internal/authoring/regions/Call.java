package dev.validpath.internal.authoring.regions;

import dev.validpath.internal.core.ir.Procedure;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a caller keeps what goes into a call and comes out of it.
 *
 * @param arguments for each parameter, counting the receiver; empty where nothing is passed
 * @param result null if it is dropped
 */
public record Call(Procedure callee, List<Optional<Place>> arguments, @Nullable Place result) {}
