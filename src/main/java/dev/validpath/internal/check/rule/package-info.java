/** What a rule is given, and what it reports. */
@NullMarked
package dev.validpath.internal.check.rule;

import org.jspecify.annotations.NullMarked;
