/** JSON on Jackson 2. */
@NullMarked
package dev.bodywork.jackson;

import org.jspecify.annotations.NullMarked;
