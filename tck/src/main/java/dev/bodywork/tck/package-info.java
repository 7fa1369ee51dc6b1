/** The compatibility kit for codecs. Begin at {@link dev.bodywork.tck.CodecTck}. */
@NullMarked
package dev.bodywork.tck;

import org.jspecify.annotations.NullMarked;
