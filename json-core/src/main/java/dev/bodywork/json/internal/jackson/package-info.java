/** What Jackson 2 and Jackson 3 share, though they have no type in common. Not API. */
@NullMarked
package dev.bodywork.json.internal.jackson;

import org.jspecify.annotations.NullMarked;
