/** Urlencoded forms and query values. */
@NullMarked
package dev.bodywork.form;

import org.jspecify.annotations.NullMarked;
