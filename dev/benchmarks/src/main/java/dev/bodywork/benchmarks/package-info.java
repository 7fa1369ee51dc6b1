/** Bodywork beside its peers. Each method returns its output, which a test compares. */
@NullMarked
package dev.bodywork.benchmarks;

import org.jspecify.annotations.NullMarked;
