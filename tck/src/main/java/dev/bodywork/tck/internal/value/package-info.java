/** The samples, and how to make, shrink, compare and show them. No part of the API. */
@NullMarked
package dev.bodywork.tck.internal.value;

import org.jspecify.annotations.NullMarked;
