/** ValidPath as a phase of classic Soot, which users of this package bring themselves. */
@NullMarked
package dev.validpath.soot;

import org.jspecify.annotations.NullMarked;
