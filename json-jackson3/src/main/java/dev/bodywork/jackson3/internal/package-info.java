/** How Jackson 3 binds values, in JSON and in its other formats. Not API. */
@NullMarked
package dev.bodywork.jackson3.internal;

import org.jspecify.annotations.NullMarked;
