/** From a reply to a value. Not API. */
@NullMarked
package dev.bodywork.internal.reply;

import org.jspecify.annotations.NullMarked;
