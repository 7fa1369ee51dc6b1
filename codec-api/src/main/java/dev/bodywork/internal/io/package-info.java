/** Streams, buffers and text, with nothing of Feign. Not API. */
@NullMarked
package dev.bodywork.internal.io;

import org.jspecify.annotations.NullMarked;
