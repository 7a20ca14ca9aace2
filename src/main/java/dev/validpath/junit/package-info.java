/** JUnit 5 checks that pin an analysis's precision on fixtures. */
@NullMarked
package dev.validpath.junit;

import org.jspecify.annotations.NullMarked;
