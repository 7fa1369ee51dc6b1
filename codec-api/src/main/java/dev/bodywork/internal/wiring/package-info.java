/** Puts the other rooms around the parts of a Feign builder. Not API. */
@NullMarked
package dev.bodywork.internal.wiring;

import org.jspecify.annotations.NullMarked;
