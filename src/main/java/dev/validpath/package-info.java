/** The short way to use ValidPath as a library. */
@NullMarked
package dev.validpath;

import org.jspecify.annotations.NullMarked;
