/** All that is decided for a method when its client is built. Not API. */
@NullMarked
package dev.bodywork.internal.plan;

import org.jspecify.annotations.NullMarked;
