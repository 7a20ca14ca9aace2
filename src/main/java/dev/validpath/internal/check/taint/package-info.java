/** The analysis of the rule tainted-flow, which uses the public API alone. */
@NullMarked
package dev.validpath.internal.check.taint;

import org.jspecify.annotations.NullMarked;
