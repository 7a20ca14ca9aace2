/** Say where a fact arises, what changes it and where it matters. ValidPath carries it between. */
@NullMarked
package dev.validpath.flow;

import org.jspecify.annotations.NullMarked;
