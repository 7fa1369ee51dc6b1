/** A streaming Feign client on Apache HttpClient 5. */
@NullMarked
package dev.bodywork.hc5;

import org.jspecify.annotations.NullMarked;
