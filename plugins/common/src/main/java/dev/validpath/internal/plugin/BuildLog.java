package dev.validpath.internal.plugin;

import java.util.function.Consumer;

/**
 * A build tool's console.
 *
 * @param errorFormat how the tool prints a compiler's error, from its file, line and message
 * @param warningFormat the same for a warning
 */
public record BuildLog(
    Consumer<String> info,
    Consumer<String> warning,
    Consumer<String> error,
    String errorFormat,
    String warningFormat) {}
