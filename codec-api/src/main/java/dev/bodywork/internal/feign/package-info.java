/** Every workaround for Feign 13: private fields, the stack, the stand-in. Not API. */
@NullMarked
package dev.bodywork.internal.feign;

import org.jspecify.annotations.NullMarked;
