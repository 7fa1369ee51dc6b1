/** Streaming multipart requests and replies. */
@NullMarked
package dev.bodywork.multipart;

import org.jspecify.annotations.NullMarked;
