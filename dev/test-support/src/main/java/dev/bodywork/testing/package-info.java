/** Loopback servers and generated data for the project's own tests. */
@NullMarked
package dev.bodywork.testing;

import org.jspecify.annotations.NullMarked;
