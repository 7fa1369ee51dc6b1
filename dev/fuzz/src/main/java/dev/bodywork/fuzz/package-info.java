/** Coverage-guided fuzzing of the parsers, through the public API. */
@NullMarked
package dev.bodywork.fuzz;

import org.jspecify.annotations.NullMarked;
