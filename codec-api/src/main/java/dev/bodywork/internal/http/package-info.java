/** Headers, media types, and the wording of errors. Not API. */
@NullMarked
package dev.bodywork.internal.http;

import org.jspecify.annotations.NullMarked;
