/** What every source of classes is asked for, and how it reports what it left out. */
@NullMarked
package dev.validpath.internal.load.options;

import org.jspecify.annotations.NullMarked;
