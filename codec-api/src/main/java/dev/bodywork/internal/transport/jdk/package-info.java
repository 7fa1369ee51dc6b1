/** Exchanges on java.net.http. Nothing here is loaded unless the runtime has that module. */
@NullMarked
package dev.bodywork.internal.transport.jdk;

import org.jspecify.annotations.NullMarked;
