/** Classes, methods and statements, as every analysis sees them. */
@NullMarked
package dev.validpath.internal.core.ir;

import org.jspecify.annotations.NullMarked;
