/** ValidPath for users of Heros: a correct control-flow graph. */
@NullMarked
package dev.validpath.heros;

import org.jspecify.annotations.NullMarked;
