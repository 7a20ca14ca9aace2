/** The JVM's own vocabulary: descriptors, kinds of value, operators and annotations. */
@NullMarked
package dev.validpath.internal.jvm;

import org.jspecify.annotations.NullMarked;
