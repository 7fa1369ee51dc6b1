/** The core of Bodywork. Start at {@link dev.bodywork.Codecs}. */
@NullMarked
package dev.bodywork;

import org.jspecify.annotations.NullMarked;
