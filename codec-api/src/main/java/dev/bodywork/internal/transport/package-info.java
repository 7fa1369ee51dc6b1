/** One exchange on the wire: redirects, compression and timeouts. Not API. */
@NullMarked
package dev.bodywork.internal.transport;

import org.jspecify.annotations.NullMarked;
