/** What collections, streams, strings and boxes do, for symbolic execution. */
@NullMarked
package dev.validpath.internal.check.behaviours;

import org.jspecify.annotations.NullMarked;
