/** The codecs and settings in force, and the rules that pick a codec. Not API. */
@NullMarked
package dev.bodywork.internal.format;

import org.jspecify.annotations.NullMarked;
