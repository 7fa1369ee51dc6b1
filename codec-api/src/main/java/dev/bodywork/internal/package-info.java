/** Shared by Bodywork's own modules. Not API: it may change in any release. */
@NullMarked
package dev.bodywork.internal;

import org.jspecify.annotations.NullMarked;
