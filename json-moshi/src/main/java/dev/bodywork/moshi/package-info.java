/** JSON on Moshi. */
@NullMarked
package dev.bodywork.moshi;

import org.jspecify.annotations.NullMarked;
