/** A streaming Feign client on OkHttp 5. */
@NullMarked
package dev.bodywork.okhttp;

import org.jspecify.annotations.NullMarked;
