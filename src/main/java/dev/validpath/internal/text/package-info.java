/** Text that users write: its encodings, and its misspellings. */
@NullMarked
package dev.validpath.internal.text;

import org.jspecify.annotations.NullMarked;
