/** From a value to a body or a query. Not API. */
@NullMarked
package dev.bodywork.internal.request;

import org.jspecify.annotations.NullMarked;
