/**
 * The identity of findings, as version 1 of baselines defines it. Users have stored hashes of what
 * this package spells, so it is frozen. It shares no code with the messages, which may change.
 */
@NullMarked
package dev.validpath.internal.core.fingerprint;

import org.jspecify.annotations.NullMarked;
