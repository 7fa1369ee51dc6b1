/** The server's side of each format that the kit knows. No part of the API. */
@NullMarked
package dev.bodywork.tck.internal.format;

import org.jspecify.annotations.NullMarked;
