/** JSON on Jackson 3. */
@NullMarked
package dev.bodywork.jackson3;

import org.jspecify.annotations.NullMarked;
