/** Internal: shared by Bodywork's four JSON modules, and free to change in any release. */
@NullMarked
package dev.bodywork.json.internal;

import org.jspecify.annotations.NullMarked;
