/** What a check returns: findings, their traces, and what was left out. */
@NullMarked
package dev.validpath.check;

import org.jspecify.annotations.NullMarked;
