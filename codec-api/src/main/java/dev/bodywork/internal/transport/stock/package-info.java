/** What takes the place of Feign's stock client: HttpURLConnection, and a standby for its gaps. */
@NullMarked
package dev.bodywork.internal.transport.stock;

import org.jspecify.annotations.NullMarked;
