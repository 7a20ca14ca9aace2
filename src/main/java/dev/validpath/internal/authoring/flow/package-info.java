/** Authors' marks and states, as an IDE problem over regions. */
@NullMarked
package dev.validpath.internal.authoring.flow;

import org.jspecify.annotations.NullMarked;
