/** A codec as a third party would write it, on the public API alone. */
@NullMarked
package dev.bodywork.examples.csv;

import org.jspecify.annotations.NullMarked;
