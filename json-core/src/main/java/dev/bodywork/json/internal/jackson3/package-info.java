/**
 * How Jackson 3 binds values. It lies here since the codecs for its other formats need it too, and
 * must not bring a JSON codec with them. Not API.
 */
@NullMarked
package dev.bodywork.json.internal.jackson3;

import org.jspecify.annotations.NullMarked;
