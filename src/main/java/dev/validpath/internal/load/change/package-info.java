/** What differs between two builds of a program, and which methods that can affect. */
@NullMarked
package dev.validpath.internal.load.change;

import org.jspecify.annotations.NullMarked;
